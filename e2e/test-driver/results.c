/* Describing and fetching a result. */
#include "driver.h"

/* With the defaults that ODBC prescribes, so that a caller who needs others must set them. */
Binding new_binding(SQLSMALLINT c_type, SQLPOINTER data, SQLLEN capacity, SQLLEN *indicator) {
  if (c_type >= SQL_C_DATE && c_type <= SQL_C_TIMESTAMP) c_type += SQL_C_TYPE_DATE - SQL_C_DATE;
  return (Binding){c_type, c_type == SQL_C_NUMERIC ? 38 : 6, 0, 2, data, capacity, indicator};
}

static Value encoded(const Value *value, SQLSMALLINT c_type) {
  if (c_type == SQL_C_WCHAR) return to_wide(value->data, value->length);
  Value copy = {0};
  append(&copy, value->data, value->length);
  return copy;
}

/* Copies as much as fits from `*offset` on, even if that cuts a character. */
static SQLRETURN deliver_piece(Statement *statement, Value bytes, size_t *offset, const Binding *binding) {
  size_t terminator = binding->c_type == SQL_C_WCHAR ? 2 : binding->c_type == SQL_C_CHAR;
  if (binding->capacity < (SQLLEN)terminator) return fail(statement, "HY090", "Invalid string or buffer length");
  size_t room = (binding->capacity - terminator) & ~(size_t)(terminator / 2);
  size_t remaining = bytes.length - *offset, copied = remaining < room ? remaining : room;
  memcpy(binding->data, bytes.data + *offset, copied);
  memset((char *)binding->data + copied, 0, terminator);
  *offset += copied;
  if (binding->indicator)
    *binding->indicator = statement->hides_totals && copied < remaining ? SQL_NO_TOTAL : (SQLLEN)remaining;
  return copied < remaining ? warn(statement, "01004", "String data, right truncated") : SQL_SUCCESS;
}

SQLRETURN deliver(Statement *statement, const Value *value, const Binding *binding) {
  size_t size = structure_size(binding->c_type), offset = 0;
  if (binding->indicator) *binding->indicator = value->data ? (SQLLEN)size : SQL_NULL_DATA;
  if (!value->data) return SQL_SUCCESS;
  if (size && text_to_structure(binding, value->data, binding->data)) return SQL_SUCCESS;
  if (size) return fail(statement, "22018", "Invalid character value for cast specification");
  Value bytes = encoded(value, binding->c_type);
  SQLRETURN code = deliver_piece(statement, bytes, &offset, binding);
  free(bytes.data);
  return code;
}

SQLRETURN SQLNumResultCols(SQLHSTMT handle, SQLSMALLINT *count) {
  *count = ((Statement *)enter(handle))->column_count;
  return SQL_SUCCESS;
}

SQLRETURN SQLRowCount(SQLHSTMT handle, SQLLEN *count) {
  *count = ((Statement *)enter(handle))->column_count ? -1 : 1;
  return SQL_SUCCESS;
}

SQLRETURN SQLDescribeColW(SQLHSTMT handle, SQLUSMALLINT number, SQLWCHAR *name, SQLSMALLINT units,
                          SQLSMALLINT *length, SQLSMALLINT *sql_type, SQLULEN *size, SQLSMALLINT *digits,
                          SQLSMALLINT *nullable) {
  Statement *statement = enter(handle);
  if (number > statement->column_count) return fail(statement, "07009", "Invalid descriptor index");
  const Column *column = &statement->columns[number - 1];
  if (sql_type) *sql_type = column->sql_type;
  if (size) *size = column->size;
  if (digits) *digits = column->digits;
  if (nullable) *nullable = SQL_NULLABLE;
  return give_text(column->name, name, units * 2, length, 2);
}

SQLRETURN SQLBindCol(SQLHSTMT handle, SQLUSMALLINT number, SQLSMALLINT c_type, SQLPOINTER data,
                     SQLLEN capacity, SQLLEN *indicator) {
  Statement *statement = enter(handle);
  if (number < 1 || number > MAX_RECORDS) return fail(statement, "07009", "Invalid descriptor index");
  statement->row_bindings.records[number - 1] = new_binding(c_type, data, capacity, indicator);
  return SQL_SUCCESS;
}

SQLRETURN SQLFreeStmt(SQLHSTMT handle, SQLUSMALLINT option) {
  Statement *statement = enter(handle);
  if (option == SQL_CLOSE) {
    drain(statement);
    close_query(statement);
    statement->column_count = statement->later_parts[0] = 0;
  }
  if (option == SQL_UNBIND) statement->row_bindings = (Descriptor){0};
  if (option == SQL_RESET_PARAMS) statement->parameter_bindings = (Descriptor){0};
  return SQL_SUCCESS;
}

SQLRETURN SQLColAttributeW(SQLHSTMT handle, SQLUSMALLINT number, SQLUSMALLINT field, SQLPOINTER target,
                           SQLSMALLINT bytes, SQLSMALLINT *length, NumericAttribute numeric) {
  Statement *statement = enter(handle);
  if (field != SQL_DESC_TYPE_NAME) return fail(statement, "HY091", "Invalid descriptor field identifier");
  return give_text(statement->columns[number - 1].type_name, target, bytes, length, 1);
}

/* To get past a result, a driver that streams reads all the rest of it, unless it is cancelled. */
void drain(Statement *statement) {
  if (!statement->column_count || !*setting(statement->connection, "Streams")) return;
  for (; statement->row < statement->row_count && !statement->is_cancelled; statement->row++)
    sleep_ms(statement->row_delay_ms);
}

/* A personality spells a value its own way when it is asked for as text. */
static Value spelled(Statement *statement, const Column *column, SQLSMALLINT c_type) {
  if (!*column->spelling || !column->value.data || structure_size(c_type)) return column->value;
  char *text = ask_store(statement->connection, "select %s from (select %Q value)", column->spelling, column->value.data);
  return (Value){text, strlen(text)};
}

static SQLRETURN next_row(Statement *statement) {
  if (statement->max_rows && (SQLULEN)statement->row == statement->max_rows) return SQL_NO_DATA;
  if (statement->query) return next_stored_row(statement);
  if (statement->row == statement->row_count) return SQL_NO_DATA;
  if (statement->row_delay_ms) sleep_ms(statement->row_delay_ms);
  statement->row++;
  if (statement->numbers_rows) {
    char name[32];
    sprintf(name, "row %ld", statement->row);
    set_text(&statement->columns[0].value, name + strlen("row "));
    set_text(&statement->columns[1].value, name);
  }
  if (statement->row == statement->cut_row) warn(statement, "01004", "The server cut a value");
  return statement->row == statement->bad_row ? fail(statement, "22003", "This row fails on request") : SQL_SUCCESS;
}

static SQLRETURN fill_row(Statement *statement, size_t offset) {
  for (int index = 0; index < statement->column_count; index++) {
    Binding binding = statement->row_bindings.records[index];
    if (!binding.data) continue;
    binding.data = (char *)binding.data + offset;
    if (binding.indicator) binding.indicator = (SQLLEN *)((char *)binding.indicator + offset);
    Value value = spelled(statement, &statement->columns[index], binding.c_type);
    if (deliver(statement, &value, &binding) == SQL_ERROR) return SQL_ERROR;
  }
  return SQL_SUCCESS;
}

SQLRETURN SQLFetch(SQLHSTMT handle) {
  Statement *statement = enter(handle);
  SQLULEN count = 0, wanted = statement->array_size ? statement->array_size : 1;
  statement->reading_column = 0;
  for (int code; count < wanted && (code = next_row(statement)) != SQL_NO_DATA; count++) {
    bool is_bad = code == SQL_ERROR || fill_row(statement, count * statement->row_bytes) == SQL_ERROR;
    if (is_bad && wanted == 1) return SQL_ERROR;
    if (statement->row_status) statement->row_status[count] = is_bad ? SQL_ROW_ERROR : SQL_ROW_SUCCESS;
  }
  if (statement->rows_fetched) *statement->rows_fetched = count;
  if (count > 0) return statement->handle.diagnostic_count ? SQL_SUCCESS_WITH_INFO : SQL_SUCCESS;
  int code = misbehave(statement, statement->after_rows, &statement->is_cancelled);
  if (strcmp(statement->after_rows, "error-as-warning")) return code == SQL_ERROR ? code : SQL_NO_DATA;
  statement->after_rows[0] = 0;
  return code;
}

SQLRETURN SQLGetData(SQLHSTMT handle, SQLUSMALLINT number, SQLSMALLINT c_type, SQLPOINTER data,
                     SQLLEN capacity, SQLLEN *indicator) {
  Statement *statement = enter(handle);
  bool is_allowed = number >= 1 && number >= statement->reading_column && number <= statement->column_count;
  for (int later = number; is_allowed && later <= statement->column_count; later++)
    is_allowed = !statement->row_bindings.records[later - 1].data;
  if (!is_allowed) return fail(statement, "07009", "Columns are read in order, after the last bound one");

  const Value text = spelled(statement, &statement->columns[number - 1], c_type), *value = &text;
  Binding binding = statement->row_bindings.records[number - 1];
  if (c_type != SQL_ARD_TYPE) binding = new_binding(c_type, NULL, 0, NULL);
  binding.data = data;
  binding.capacity = capacity;
  binding.indicator = indicator;
  if (number != statement->reading_column) {
    statement->reading_column = number;
    statement->read_bytes = 0;
    set_text(&statement->reading, NULL);
    if (!value->data || structure_size(binding.c_type)) return deliver(statement, value, &binding);
    statement->reading = encoded(value, binding.c_type);
  } else if (statement->read_bytes == statement->reading.length) {
    return SQL_NO_DATA;
  }
  return deliver_piece(statement, statement->reading, &statement->read_bytes, &binding);
}
