/* Handles, connecting, and what the driver says about itself. */
#include "driver.h"

/* Empty when the connection string lacks the key. Valid until the next call. */
const char *setting(const Connection *connection, const char *key) {
  static char value[256];
  char pattern[32];
  snprintf(pattern, sizeof pattern, ";%s=", key);
  const char *found = strstr(connection->settings, pattern);
  value[0] = 0;
  if (found) sscanf(found + strlen(pattern), "%255[^;]", value);
  return value;
}

SQLRETURN SQLAllocHandle(SQLSMALLINT type, SQLHANDLE parent, SQLHANDLE *handle) {
  *handle = calloc(1, type == SQL_HANDLE_STMT ? sizeof(Statement) : sizeof(Connection));
  if (type == SQL_HANDLE_STMT) ((Statement *)*handle)->connection = parent;
  return SQL_SUCCESS;
}

SQLRETURN SQLFreeHandle(SQLSMALLINT type, SQLHANDLE handle) {
  enter(handle);
  if (type == SQL_HANDLE_DBC) free(((Connection *)handle)->settings);
  if (type == SQL_HANDLE_STMT) {
    Statement *statement = handle;
    for (int at = 0; at < MAX_RECORDS; at++) {
      free(statement->parameters[at].sent.data);
      free(statement->parameters[at].value.data);
      free(statement->columns[at].value.data);
    }
    free(statement->reading.data);
    free(statement->sql);
  }
  free(handle);
  return SQL_SUCCESS;
}

SQLRETURN SQLSetEnvAttr(SQLHENV handle, SQLINTEGER attribute, SQLPOINTER value, SQLINTEGER length) {
  return SQL_SUCCESS;
}

SQLRETURN SQLDriverConnectW(SQLHDBC handle, SQLHWND window, SQLWCHAR *text, SQLSMALLINT units,
                            SQLWCHAR *completed, SQLSMALLINT capacity, SQLSMALLINT *length,
                            SQLUSMALLINT completion) {
  Connection *connection = enter(handle);
  connection->settings = from_wide(text, units);
  give_text(connection->settings, completed, capacity * 2, length, 2);
  return misbehave(connection, setting(connection, "Connect"), NULL);
}

/* The driver manager knows a Unicode driver by this function. */
SQLRETURN SQLConnectW(SQLHDBC handle, SQLWCHAR *source, SQLSMALLINT source_units, SQLWCHAR *user,
                      SQLSMALLINT user_units, SQLWCHAR *password, SQLSMALLINT password_units) {
  return fail(enter(handle), "HYC00", "Use SQLDriverConnect");
}

SQLRETURN SQLDisconnect(SQLHDBC handle) {
  return misbehave(enter(handle), setting(handle, "Disconnect"), NULL);
}

static bool has_transactions(const Connection *connection) {
  return !connection->settings || strcmp(setting(connection, "Transactions"), "no");
}

SQLRETURN SQLSetConnectAttrW(SQLHDBC handle, SQLINTEGER attribute, SQLPOINTER value, SQLINTEGER length) {
  Connection *connection = enter(handle);
  if (attribute == SQL_ATTR_AUTOCOMMIT && !value && !has_transactions(connection))
    return fail(connection, "HYC00", "There are no transactions");
  return SQL_SUCCESS;
}

SQLRETURN SQLEndTran(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT completion) {
  enter(handle);
  if (type != SQL_HANDLE_DBC || completion != SQL_COMMIT) return SQL_SUCCESS;
  return misbehave(handle, setting(handle, "Commit"), NULL);
}

static const char *info_text(SQLUSMALLINT type) {
  switch (type) {
    case SQL_DRIVER_ODBC_VER: return "03.51";
    case SQL_DRIVER_NAME: return "libtestodbc.so";
    case SQL_DRIVER_VER:
    case SQL_DBMS_VER: return "01.00.0000";
    case SQL_DBMS_NAME: return "Test driver";
    case SQL_IDENTIFIER_QUOTE_CHAR: return "\"";
    default: return NULL;
  }
}

SQLRETURN SQLGetInfoW(SQLHDBC handle, SQLUSMALLINT type, SQLPOINTER target, SQLSMALLINT bytes,
                      SQLSMALLINT *length) {
  Connection *connection = enter(handle);
  if (info_text(type)) return give_text(info_text(type), target, bytes, length, 1);
  if (type == SQL_TXN_CAPABLE)
    *(SQLUSMALLINT *)target = has_transactions(connection) ? SQL_TC_ALL : SQL_TC_NONE;
  else if (type == SQL_CURSOR_COMMIT_BEHAVIOR || type == SQL_CURSOR_ROLLBACK_BEHAVIOR)
    *(SQLUSMALLINT *)target = SQL_CB_PRESERVE;
  else
    return fail(connection, "HY096", "Information type out of range");
  return SQL_SUCCESS;
}
