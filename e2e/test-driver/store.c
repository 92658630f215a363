/* A personality: tables in a SQLite file, behind the rules of a SQL script. */
#include "driver.h"

#define ROW 100
#define DONE 101
#define COPIED ((void *)-1)
enum { INTEGER = 1, BLOB = 4, NOTHING = 5 };

/* SQLite is loaded when first needed, so that the driver builds without it. */
#define SQLITE(type, name, ...) \
  ({ static type (*found)(); if (!found) found = sqlite_function("sqlite3_" #name); found(__VA_ARGS__); })

/* A trigger's refusal starts with its SQLSTATE and a colon. */
static SQLRETURN refusal(void *handle, Connection *connection) {
  const char *message = SQLITE(const char *, errmsg, connection->store);
  bool has_state = strlen(message) > 7 && message[5] == ':';
  return fail(handle, has_state ? message : "42000", has_state ? message + 7 : message);
}

static void *prepared(Connection *connection, const char *format, va_list values) {
  void *query = NULL;
  char *sql = SQLITE(char *, vmprintf, format, values);
  SQLITE(int, prepare_v2, connection->store, sql, -1, &query, NULL);
  SQLITE(void, free, sql);
  return query;
}

/* The first value of a query in SQLite's printf format, or NULL. It is valid until the next call. */
char *ask_store(Connection *connection, const char *format, ...) {
  static Value answer;
  va_list values;
  va_start(values, format);
  void *query = prepared(connection, format, values);
  va_end(values);
  bool has_row = SQLITE(int, step, query) == ROW;
  set_text(&answer, has_row ? SQLITE(const char *, column_text, query, 0) : NULL);
  SQLITE(int, finalize, query);
  return answer.data;
}

static bool execute(Connection *connection, const char *sql) {
  return SQLITE(int, exec, connection->store, sql, NULL, NULL, NULL) == 0;
}

SQLRETURN open_store(Connection *connection) {
  static char script[1 << 16];
  FILE *file = fopen(setting(connection, "Personality"), "rb");
  if (!file) return fail(connection, "08001", "There is no such personality");
  script[fread(script, 1, sizeof script - 1, file)] = 0;
  fclose(file);
  SQLITE(int, open, setting(connection, "Store"), &connection->store);
  SQLITE(int, busy_timeout, connection->store, 20000);
  execute(connection, "create temp table login (settings)");
  ask_store(connection, "insert into login values (%Q)", connection->settings);
  return execute(connection, script) ? SQL_SUCCESS : refusal(connection, connection);
}

void close_store(Connection *connection) {
  if (connection->store) SQLITE(int, close_v2, connection->store);
  connection->store = NULL;
}

void close_query(Statement *statement) {
  if (statement->query) SQLITE(int, finalize, statement->query);
  statement->query = NULL;
}

/* What the personality's triggers make of a statement, or NULL if one refuses it. The caller frees it. */
static char *translated(Connection *connection, const char *sql) {
  if (!ask_store(connection, "update statement set received = %Q, manual = %d returning 1", sql, connection->is_manual))
    return NULL;
  return strdup(ask_store(connection, "select text from statement"));
}

/* For calls that are no statements, such as SQLEndTran. The personality sees them as words. */
SQLRETURN tell_store(Connection *connection, const char *words) {
  char *sql = translated(connection, words);
  if (!sql) return refusal(connection, connection);
  if (!SQLITE(int, get_autocommit, connection->store)) execute(connection, sql);
  free(sql);
  return SQL_SUCCESS;
}

static void describe(Statement *statement, int index) {
  void *query = statement->query;
  const char *declared = SQLITE(const char *, column_decltype, query, index);
  bool is_integer = statement->has_row && SQLITE(int, column_type, query, index) == INTEGER;
  Column *column = add_column(statement, SQLITE(const char *, column_name, query, index),
                              is_integer ? SQL_INTEGER : SQL_WVARCHAR, is_integer ? 10 : 4000);
  const char *known = ask_store(statement->connection,
                                "select format('%%d %%d %%d|%%s|%%s', sql_type, size, digits, type_name, spelling) "
                                "from stored_columns where stored_type = %Q", declared);
  long size;
  if (!known) return;
  sscanf(known, "%hd %ld %hd|%63[^|]|%199[^\n]", &column->sql_type, &size, &column->digits, column->type_name, column->spelling);
  column->size = size;
}

static SQLRETURN start(Statement *statement) {
  int code = SQLITE(int, step, statement->query);
  if (code != ROW && code != DONE) return refusal(statement, statement->connection);
  statement->has_row = code == ROW;
  int count = SQLITE(int, column_count, statement->query);
  for (int index = 0; index < count; index++) describe(statement, index);
  return SQL_SUCCESS;
}

SQLRETURN select_from_store(Statement *statement, const char *format, ...) {
  clear_result(statement);
  if (!statement->connection->store) return fail(statement, "IM001", "There is no catalog");
  va_list values;
  va_start(values, format);
  statement->query = prepared(statement->connection, format, values);
  va_end(values);
  return statement->query ? start(statement) : refusal(statement, statement->connection);
}

static bool bind(Statement *statement, int index) {
  const Parameter *parameter = &statement->parameters[index];
  SQLSMALLINT c_type = statement->parameter_bindings.records[index].c_type;
  const Value *value = &parameter->value;
  note(statement->connection, "  parameter type %d size %d", parameter->sql_type, (int)parameter->size);
  if (!ask_store(statement->connection, "update parameter set c_type = %d, sql_type = %d, size = %d returning 1", c_type,
                 parameter->sql_type, (int)parameter->size))
    return false;
  if (c_type == SQL_C_BINARY) SQLITE(int, bind_blob, statement->query, index + 1, value->data, (int)value->length, COPIED);
  else SQLITE(int, bind_text, statement->query, index + 1, value->data, (int)value->length, COPIED);
  return true;
}

SQLRETURN run_in_store(Statement *statement) {
  Connection *connection = statement->connection;
  clear_result(statement);
  char *sql = translated(connection, statement->sql);
  if (!sql) return refusal(statement, connection);
  if (!strncasecmp(sql, "create table ", 13)) {
    char *typed = with_stored_types(statement, sql);
    free(sql);
    if (!(sql = typed)) return SQL_ERROR;
  }
  if (connection->is_manual && SQLITE(int, get_autocommit, connection->store)) execute(connection, "begin");
  SQLITE(int, prepare_v2, connection->store, sql, -1, &statement->query, NULL);
  free(sql);
  bool is_ready = statement->query;
  for (int index = 0; is_ready && index < statement->parameter_count; index++) is_ready = bind(statement, index);
  return is_ready ? start(statement) : refusal(statement, connection);
}

SQLRETURN next_stored_row(Statement *statement) {
  void *query = statement->query;
  if (!statement->has_row) return SQL_NO_DATA;
  for (int index = 0; index < statement->column_count; index++) {
    Value *value = &statement->columns[index].value;
    set_text(value, NULL);
    if (SQLITE(int, column_type, query, index) == NOTHING) continue;
    const void *bytes = SQLITE(const void *, column_blob, query, index);
    append(value, bytes ? bytes : "", SQLITE(int, column_bytes, query, index));
  }
  statement->row++;
  statement->has_row = SQLITE(int, step, query) == ROW;
  return SQL_SUCCESS;
}
