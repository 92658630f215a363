/* Parameters, descriptors and the calls that execute. */
#include "driver.h"

SQLRETURN SQLGetStmtAttrW(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER target, SQLINTEGER bytes,
                          SQLINTEGER *length) {
  Statement *statement = enter(handle);
  Descriptor *descriptors[] = {&statement->row_bindings, &statement->parameter_bindings,
                               &statement->unused_descriptors[0], &statement->unused_descriptors[1]};
  if (attribute < SQL_ATTR_APP_ROW_DESC || attribute > SQL_ATTR_IMP_PARAM_DESC)
    return fail(statement, "HYC00", "Optional feature not implemented");
  *(SQLHDESC *)target = descriptors[attribute - SQL_ATTR_APP_ROW_DESC];
  return SQL_SUCCESS;
}

SQLRETURN SQLSetStmtAttrW(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER value, SQLINTEGER length) {
  Statement *statement = enter(handle);
  if (attribute == SQL_ATTR_ROWS_FETCHED_PTR) statement->rows_fetched = value;
  if (attribute == SQL_ATTR_ROW_STATUS_PTR) statement->row_status = value;
  if (attribute == SQL_ATTR_ROW_BIND_TYPE) statement->row_bytes = (SQLULEN)value;
  if (attribute == SQL_ATTR_MAX_ROWS) note(statement->connection, "max rows %d", (int)(statement->max_rows = (SQLULEN)value));
  bool has_arrays = statement->connection->store || *setting(statement->connection, "RowArrays");
  if (attribute == SQL_ATTR_ROW_ARRAY_SIZE && has_arrays) statement->array_size = (SQLULEN)value;
  else if ((attribute == SQL_ATTR_ROW_ARRAY_SIZE || attribute == SQL_ATTR_PARAMSET_SIZE) && (SQLULEN)value != 1)
    return warn(statement, "01S02", "Arrays have one row");
  return SQL_SUCCESS;
}

SQLRETURN SQLSetDescFieldW(SQLHDESC handle, SQLSMALLINT number, SQLSMALLINT field, SQLPOINTER value,
                           SQLINTEGER length) {
  Descriptor *descriptor = enter(handle);
  if (number < 1 || number > MAX_RECORDS) return fail(descriptor, "07009", "Invalid descriptor index");
  Binding *binding = &descriptor->records[number - 1];
  /* As ODBC prescribes, setting any other field unbinds the record. */
  binding->data = field == SQL_DESC_DATA_PTR ? value : NULL;
  if (field == SQL_DESC_CONCISE_TYPE) *binding = new_binding((SQLLEN)value, NULL, 0, NULL);
  if (field == SQL_DESC_PRECISION) binding->precision = (SQLLEN)value;
  if (field == SQL_DESC_SCALE) binding->scale = (SQLLEN)value;
  if (field == SQL_DESC_DATETIME_INTERVAL_PRECISION) binding->leading_precision = (SQLLEN)value;
  return SQL_SUCCESS;
}

SQLRETURN SQLBindParameter(SQLHSTMT handle, SQLUSMALLINT number, SQLSMALLINT direction, SQLSMALLINT c_type,
                           SQLSMALLINT sql_type, SQLULEN size, SQLSMALLINT digits, SQLPOINTER data,
                           SQLLEN capacity, SQLLEN *indicator) {
  Statement *statement = enter(handle);
  if (number > MAX_RECORDS) return fail(statement, "07009", "Invalid descriptor index");
  Parameter *parameter = &statement->parameters[number - 1];
  *parameter = (Parameter){direction, sql_type, digits, size, parameter->sent, parameter->value, 0, 0};
  statement->parameter_bindings.records[number - 1] = new_binding(c_type, data, capacity, indicator);
  return SQL_SUCCESS;
}

static SQLRETURN prepare(Statement *statement, const SQLWCHAR *text, SQLINTEGER units) {
  free(statement->sql);
  statement->sql = from_wide(text, units);
  statement->parameter_count = statement->column_count = 0;
  for (const char *at = statement->sql; *at; at++) statement->parameter_count += *at == '?';
  if (statement->parameter_count > MAX_RECORDS) return fail(statement, "07009", "Too many parameters");
  return SQL_SUCCESS;
}

SQLRETURN SQLPrepareW(SQLHSTMT handle, SQLWCHAR *text, SQLINTEGER units) {
  return prepare(enter(handle), text, units);
}

SQLRETURN SQLNumParams(SQLHSTMT handle, SQLSMALLINT *count) {
  *count = ((Statement *)enter(handle))->parameter_count;
  return SQL_SUCCESS;
}

static bool comes_in_pieces(const Statement *statement, int index) {
  const SQLLEN *indicator = statement->parameter_bindings.records[index].indicator;
  return indicator && (*indicator == SQL_DATA_AT_EXEC || *indicator <= SQL_LEN_DATA_AT_EXEC_OFFSET);
}

static bool take_value(Statement *statement, int index) {
  const Binding *binding = &statement->parameter_bindings.records[index];
  Parameter *parameter = &statement->parameters[index];
  Value bytes = {binding->data, binding->indicator ? *binding->indicator : SQL_NTS};
  if (comes_in_pieces(statement, index)) bytes = parameter->sent;
  set_text(&parameter->value, NULL);
  if (parameter->direction == SQL_PARAM_OUTPUT || (SQLLEN)bytes.length == SQL_NULL_DATA) return true;
  bool is_terminated = (SQLLEN)bytes.length == SQL_NTS;
  if (structure_size(binding->c_type)) {
    char text[80];
    if (!structure_to_text(binding, bytes.data, text)) return false;
    set_text(&parameter->value, text);
  } else if (binding->c_type == SQL_C_WCHAR) {
    char *text = from_wide((SQLWCHAR *)bytes.data, is_terminated ? SQL_NTS : (SQLLEN)bytes.length / 2);
    parameter->value = (Value){text, strlen(text)};
  } else {
    append(&parameter->value, bytes.data, is_terminated ? strlen(bytes.data) : bytes.length);
  }
  return true;
}

static SQLRETURN run_with_values(Statement *statement) {
  for (int index = 0; index < statement->parameter_count; index++)
    if (!take_value(statement, index)) return fail(statement, "22003", "A value does not fit its descriptor");
  return run_statement(statement);
}

static SQLRETURN execute(Statement *statement) {
  bool needs_data = false;
  statement->awaited_parameter = -1;
  for (int index = 0; index < statement->parameter_count; index++) {
    if (!statement->parameter_bindings.records[index].data)
      return fail(statement, "07002", "A parameter is not bound");
    needs_data |= comes_in_pieces(statement, index);
  }
  return needs_data ? SQL_NEED_DATA : run_with_values(statement);
}

SQLRETURN SQLExecute(SQLHSTMT handle) {
  return execute(enter(handle));
}

SQLRETURN SQLExecDirectW(SQLHSTMT handle, SQLWCHAR *text, SQLINTEGER units) {
  return prepare(enter(handle), text, units) == SQL_SUCCESS ? execute(handle) : SQL_ERROR;
}

/* Asks for the last parameter first, since ODBC promises no order. */
SQLRETURN SQLParamData(SQLHSTMT handle, SQLPOINTER *token) {
  Statement *statement = enter(handle);
  int index = statement->awaited_parameter < 0 ? statement->parameter_count : statement->awaited_parameter;
  while (--index >= 0 && !comes_in_pieces(statement, index)) continue;
  if (index < 0) return run_with_values(statement);
  statement->awaited_parameter = index;
  set_text(&statement->parameters[index].sent, "");
  *token = statement->parameter_bindings.records[index].data;
  return SQL_NEED_DATA;
}

SQLRETURN SQLPutData(SQLHSTMT handle, SQLPOINTER data, SQLLEN length) {
  Statement *statement = enter(handle);
  Parameter *parameter = &statement->parameters[statement->awaited_parameter];
  size_t size = structure_size(statement->parameter_bindings.records[statement->awaited_parameter].c_type);
  if (size && parameter->pieces) return fail(statement, "HY019", "A structure was sent in pieces");
  if (length < 0) return fail(statement, "HY090", "Invalid string or buffer length");
  append(&parameter->sent, data, size ? size : (size_t)length);
  parameter->pieces++;
  if (length > parameter->largest_piece) parameter->largest_piece = length;
  return SQL_SUCCESS;
}

SQLRETURN SQLCancel(SQLHSTMT handle) {
  ((Statement *)handle)->is_cancelled = true;
  return SQL_SUCCESS;
}
