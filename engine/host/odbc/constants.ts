// Names and values from sql.h and sqlext.h, without the SQL_ prefix.

export const HandleType = { ENV: 1, DBC: 2, STMT: 3, DESC: 4 } as const;

export const CType = {
  CHAR: 1,
  WCHAR: -8,
  BINARY: -2,
  FLOAT: 7,
  DOUBLE: 8,
  SSHORT: -15,
  SBIGINT: -25,
  BIT: -7,
} as const;

export const Indicator = { NULL_DATA: -1, NO_TOTAL: -4 } as const;

export const ConnectionAttribute = {
  ACCESS_MODE: 101,
  AUTOCOMMIT: 102,
  LOGIN_TIMEOUT: 103,
  CONNECTION_DEAD: 1209,
} as const;

export const StatementAttribute = {
  MAX_ROWS: 1,
  ROW_BIND_TYPE: 5,
  CURSOR_TYPE: 6,
  PARAM_BIND_TYPE: 18,
  PARAM_STATUS_PTR: 20,
  PARAMS_PROCESSED_PTR: 21,
  PARAMSET_SIZE: 22,
  ROW_STATUS_PTR: 25,
  ROWS_FETCHED_PTR: 26,
  ROW_ARRAY_SIZE: 27,
} as const;

export const CursorType = { FORWARD_ONLY: 0, STATIC: 3 } as const;

export const FreeOption = { CLOSE: 0, UNBIND: 2, RESET_PARAMS: 3 } as const;

export const ColumnField = {
  UNSIGNED: 8,
  TYPE_NAME: 14,
  SCHEMA_NAME: 16,
  CATALOG_NAME: 17,
  BASE_COLUMN_NAME: 22,
  BASE_TABLE_NAME: 23,
} as const;

export const Info = {
  DATA_SOURCE_NAME: 2,
  DRIVER_NAME: 6,
  DRIVER_VER: 7,
  SEARCH_PATTERN_ESCAPE: 14,
  DATABASE_NAME: 16,
  DBMS_NAME: 17,
  DBMS_VER: 18,
  IDENTIFIER_CASE: 28,
  IDENTIFIER_QUOTE_CHAR: 29,
  CATALOG_NAME_SEPARATOR: 41,
  TXN_CAPABLE: 46,
  USER_NAME: 47,
  DRIVER_ODBC_VER: 77,
  GETDATA_EXTENSIONS: 81,
  SCHEMA_USAGE: 91,
  CATALOG_USAGE: 92,
  CATALOG_LOCATION: 114,
} as const;

export const PARAM_INPUT = 1;
export const ROW_ERROR = 5;
