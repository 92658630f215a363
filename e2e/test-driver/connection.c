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

/* Appends a line to the file that the setting Log names. */
void note(const Connection *connection, const char *format, ...) {
  FILE *log = connection->settings && *setting(connection, "Log") ? fopen(setting(connection, "Log"), "ab") : NULL;
  if (!log) return;
  va_list values;
  va_start(values, format);
  vfprintf(log, format, values);
  va_end(values);
  fputc('\n', log);
  fclose(log);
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
    drain(statement);
    close_query(statement);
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
    if (!strcmp(setting(connection, "Connect"), "echo")) return fail(connection, "08001", connection->settings);
  if (*setting(connection, "LoginState")) {
    note(connection, "LOGIN");
    return fail(connection, setting(connection, "LoginState"), "L");
  }
  if (*setting(connection, "Personality")) return open_store(connection);
  return misbehave(connection, setting(connection, "Connect"), NULL);
}

/* The driver manager knows a Unicode driver by this function. */
SQLRETURN SQLConnectW(SQLHDBC handle, SQLWCHAR *source, SQLSMALLINT source_units, SQLWCHAR *user,
                      SQLSMALLINT user_units, SQLWCHAR *password, SQLSMALLINT password_units) {
  return fail(enter(handle), "HYC00", "Use SQLDriverConnect");
}

SQLRETURN SQLDisconnect(SQLHDBC handle) {
  close_store(handle);
  return misbehave(enter(handle), setting(handle, "Disconnect"), NULL);
}

static bool has_transactions(const Connection *connection) {
  return !connection->settings || strcmp(setting(connection, "Transactions"), "no");
}

SQLRETURN SQLSetConnectAttrW(SQLHDBC handle, SQLINTEGER attribute, SQLPOINTER value, SQLINTEGER length) {
  Connection *connection = enter(handle);
  if (attribute == SQL_ATTR_AUTOCOMMIT && !value && !has_transactions(connection))
    return fail(connection, "HYC00", "There are no transactions");
  if (attribute != SQL_ATTR_AUTOCOMMIT) return SQL_SUCCESS;
  if (connection->store && tell_store(connection, value ? "autocommit on" : "autocommit off") == SQL_ERROR)
    return SQL_ERROR;
  connection->is_manual = !value;
  return SQL_SUCCESS;
}

SQLRETURN SQLEndTran(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT completion) {
  enter(handle);
  if (type != SQL_HANDLE_DBC) return SQL_SUCCESS;
  note(handle, completion == SQL_COMMIT ? "COMMIT" : "ROLLBACK");
  if (((Connection *)handle)->store) return tell_store(handle, completion == SQL_COMMIT ? "COMMIT" : "ROLLBACK");
  if (completion != SQL_COMMIT) return SQL_SUCCESS;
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
  char *own = connection->store ? ask_store(connection, "select typeof(value) || value from info where code = %d", type) : NULL;
  if (own && *own == 't') return give_text(own + strlen("text"), target, bytes, length, 1);
  if (own) {
    SQLUINTEGER number = atol(own + strlen("integer"));
    bool is_mask = type == SQL_CATALOG_USAGE || type == SQL_SCHEMA_USAGE || type == SQL_GETDATA_EXTENSIONS;
    memcpy(target, &number, is_mask ? 4 : 2);
    return SQL_SUCCESS;
  }
  if (type == SQL_DBMS_NAME && *setting(connection, "Dbms"))
    return give_text(setting(connection, "Dbms"), target, bytes, length, 1);
  if (info_text(type)) return give_text(info_text(type), target, bytes, length, 1);
  if (type == SQL_TXN_CAPABLE)
    *(SQLUSMALLINT *)target = has_transactions(connection) ? SQL_TC_ALL : SQL_TC_NONE;
  else if (type == SQL_CURSOR_COMMIT_BEHAVIOR || type == SQL_CURSOR_ROLLBACK_BEHAVIOR)
    *(SQLUSMALLINT *)target = SQL_CB_PRESERVE;
  else
    return fail(connection, "HY096", "Information type out of range");
  return SQL_SUCCESS;
}
