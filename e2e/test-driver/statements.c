/* The statements that the driver understands. */
#include "driver.h"

Column *add_column(Statement *statement, const char *name, SQLSMALLINT sql_type, SQLULEN size) {
  Column *column = &statement->columns[statement->column_count++];
  set_text(&column->value, NULL);
  *column = (Column){.sql_type = sql_type, .size = size};
  snprintf(column->name, sizeof column->name, "%s", name);
  return column;
}

static void add_number(Statement *statement, const char *name, long number) {
  char text[24];
  sprintf(text, "%ld", number);
  set_text(&add_column(statement, name, SQL_INTEGER, 10)->value, text);
}

static void number_rows(Statement *statement, long count, const char *sql) {
  const char *then = strstr(sql, " then "), *every = strstr(sql, " every ");
  if (then) sscanf(then, " then %31s", statement->after_rows);
  if (strstr(sql, " bad ")) statement->bad_row = atol(strstr(sql, " bad ") + 5);
  if (strstr(sql, " cut ")) statement->cut_row = atol(strstr(sql, " cut ") + 5);
  if (every) sscanf(every, " every %ld", &statement->row_delay_ms);
  add_column(statement, "id", SQL_INTEGER, 10);
  add_column(statement, "name", SQL_VARCHAR, 30);
  statement->numbers_rows = true;
  statement->row_count = count;
}

static void long_value(Statement *statement, long repeats, bool is_binary) {
  Column *column = add_column(statement, "value", is_binary ? SQL_VARBINARY : SQL_WVARCHAR, 0);
  const char *unit = "aæ漢😀";
  size_t length = strlen(unit);
  column->value = (Value){calloc(repeats * length + 1, 1), repeats * length};
  for (long at = 0; at < repeats; at++) memcpy(column->value.data + at * length, unit, length);
  statement->hides_totals = true;
}

static void echo(Statement *statement) {
  for (int index = 0; index < statement->parameter_count; index++) {
    const Parameter *parameter = &statement->parameters[index];
    Column *column = add_column(statement, "echo", parameter->sql_type, parameter->size);
    column->digits = parameter->digits;
    if (parameter->value.data) append(&column->value, parameter->value.data, parameter->value.length);
  }
}

static void describe(Statement *statement) {
  const Parameter *parameter = &statement->parameters[0];
  add_number(statement, "c_type", statement->parameter_bindings.records[0].c_type);
  add_number(statement, "sql_type", parameter->sql_type);
  add_number(statement, "size", parameter->size);
  add_number(statement, "digits", parameter->digits);
  add_number(statement, "pieces", parameter->pieces);
  add_number(statement, "largest_piece", parameter->largest_piece);
}

void clear_result(Statement *statement) {
  close_query(statement);
  statement->column_count = statement->row = statement->row_delay_ms = statement->after_rows[0] = 0;
  statement->numbers_rows = statement->hides_totals = statement->owes_return_value = false;
  statement->bad_row = statement->cut_row = 0;
  statement->row_count = 1;
}

static SQLRETURN run_part(Statement *statement, const char *sql) {
  Connection *connection = statement->connection;
  long number;
  clear_result(statement);
  if (sscanf(sql, "rows %ld", &number) == 1) number_rows(statement, number, sql);
  else if (sscanf(sql, "long %ld", &number) == 1) long_value(statement, number, strstr(sql, "binary"));
  else if (!strncmp(sql, "echo ?", 6)) echo(statement);
  else if (!strcmp(sql, "describe ?")) describe(statement);
  else if (!strcmp(sql, "inserted")) add_number(statement, "inserted", connection->inserted);
  else if (!strncmp(sql, "insert ", 7) || !strncmp(sql, "INSERT ", 7)) connection->inserted++;
  else if (!strcmp(sql, "{? = call echo(?)}")) {
    number_rows(statement, 1, sql);
    statement->owes_return_value = true;
  } else {
    return misbehave(statement, sql, &statement->is_cancelled);
  }
  return SQL_SUCCESS;
}

static SQLRETURN run_next_part(Statement *statement) {
  char part[sizeof statement->later_parts];
  strcpy(part, statement->later_parts);
  char *bar = strstr(part, " | ");
  strcpy(statement->later_parts, bar ? bar + 3 : "");
  if (bar) *bar = 0;
  return run_part(statement, part);
}

SQLRETURN run_statement(Statement *statement) {
  Connection *connection = statement->connection;
  note(connection, "%s", statement->sql);
  statement->later_parts[0] = 0;
  if (++connection->executions == atol(setting(connection, "FailAt"))) {
    clear_result(statement);
    return fail(statement, "23000", "This execution fails on request");
  }
  if (connection->store) return run_in_store(statement);
  if (connection->executions == atol(setting(connection, "LateErrorAt"))) strcpy(statement->later_parts, "error");
  const char *replacement = setting(connection, "Statement");
  const char *sql = *replacement ? replacement : statement->sql;
  if (strncmp(sql, "batch ", 6)) return run_part(statement, sql);
  snprintf(statement->later_parts, sizeof statement->later_parts, "%s", sql + 6);
  return run_next_part(statement);
}

/* As with SQL Server, a return value arrives only after the last result. */
SQLRETURN SQLMoreResults(SQLHSTMT handle) {
  Statement *statement = enter(handle);
  drain(statement);
  close_query(statement);
  statement->column_count = 0;
  if (*statement->later_parts) return run_next_part(statement);
  if (!statement->owes_return_value) return SQL_NO_DATA;
  statement->owes_return_value = false;
  if (statement->parameters[0].direction == SQL_PARAM_INPUT)
    return fail(statement, "HY105", "The return value is bound as an input");
  SQLRETURN code = deliver(statement, &statement->parameters[1].value, &statement->parameter_bindings.records[0]);
  return code == SQL_ERROR ? code : SQL_NO_DATA;
}
