/** C types of ODBC's arguments, as koffi names them. SQLLEN is pointer-sized; SQLINTEGER is always 32 bits. */
export const cTypes = {
  handle: 'void *',
  /** A buffer, a number in a pointer's place, or null. */
  pointer: 'void *',
  small: 'int16_t',
  usmall: 'uint16_t',
  integer: 'int32_t',
  length: 'intptr_t',
} as const;

export type Signature = Readonly<Record<string, keyof typeof cTypes>>;

const statement = { statement: 'handle' } as const;
const sql = { ...statement, text: 'pointer', textLength: 'integer' } as const;
const table = {
  ...statement,
  catalog: 'pointer',
  catalogLength: 'small',
  schema: 'pointer',
  schemaLength: 'small',
  name: 'pointer',
  nameLength: 'small',
} as const;
const answer = { buffer: 'pointer', capacity: 'small', length: 'pointer' } as const;
const listing = {
  environment: 'handle',
  direction: 'usmall',
  name: 'pointer',
  nameCapacity: 'small',
  nameLength: 'pointer',
  ...answer,
} as const;
const attribute = {
  handle: 'handle',
  attribute: 'integer',
  value: 'pointer',
  valueLength: 'integer',
} as const;
const columnData = {
  ...statement,
  column: 'usmall',
  cType: 'small',
  buffer: 'pointer',
  capacity: 'length',
  indicator: 'pointer',
} as const;

/** Functions that take or give text. Each also exists with a final W, for UTF-16. */
const textSignatures = {
  SQLDriverConnect: {
    connection: 'handle',
    window: 'handle',
    text: 'pointer',
    textLength: 'small',
    ...answer,
    completion: 'usmall',
  },
  SQLDrivers: listing,
  SQLDataSources: listing,
  SQLGetInfo: { connection: 'handle', infoType: 'usmall', ...answer },
  SQLSetConnectAttr: attribute,
  SQLGetConnectAttr: { ...attribute, length: 'pointer' },
  SQLSetStmtAttr: attribute,
  SQLGetDiagRec: {
    handleType: 'small',
    handle: 'handle',
    record: 'small',
    sqlState: 'pointer',
    nativeCode: 'pointer',
    ...answer,
  },
  SQLExecDirect: sql,
  SQLPrepare: sql,
  SQLDescribeCol: {
    ...statement,
    column: 'usmall',
    ...answer,
    sqlType: 'pointer',
    size: 'pointer',
    decimalDigits: 'pointer',
    nullable: 'pointer',
  },
  SQLColAttribute: { ...statement, column: 'usmall', field: 'usmall', ...answer, number: 'pointer' },
  SQLSetDescField: {
    descriptor: 'handle',
    record: 'small',
    field: 'small',
    value: 'pointer',
    valueLength: 'integer',
  },
  SQLGetStmtAttr: { ...attribute, length: 'pointer' },
  SQLGetTypeInfo: { ...statement, sqlType: 'small' },
  SQLTables: { ...table, types: 'pointer', typesLength: 'small' },
  SQLColumns: { ...table, columnName: 'pointer', columnNameLength: 'small' },
  SQLPrimaryKeys: table,
  SQLForeignKeys: {
    ...table,
    foreignCatalog: 'pointer',
    foreignCatalogLength: 'small',
    foreignSchema: 'pointer',
    foreignSchemaLength: 'small',
    foreignName: 'pointer',
    foreignNameLength: 'small',
  },
  SQLStatistics: { ...table, unique: 'usmall', accuracy: 'usmall' },
  SQLProcedures: table,
  SQLProcedureColumns: { ...table, columnName: 'pointer', columnNameLength: 'small' },
} as const satisfies Record<string, Signature>;

const plainSignatures = {
  SQLAllocHandle: { handleType: 'small', parent: 'handle', output: 'pointer' },
  SQLFreeHandle: { handleType: 'small', handle: 'handle' },
  SQLSetEnvAttr: attribute,
  SQLDisconnect: { connection: 'handle' },
  SQLEndTran: { handleType: 'small', handle: 'handle', completion: 'small' },
  SQLGetFunctions: { connection: 'handle', functionId: 'usmall', supported: 'pointer' },
  SQLExecute: statement,
  SQLCancel: statement,
  SQLFetch: statement,
  SQLMoreResults: statement,
  SQLFreeStmt: { ...statement, option: 'usmall' },
  SQLNumParams: { ...statement, count: 'pointer' },
  SQLDescribeParam: {
    ...statement,
    parameter: 'usmall',
    sqlType: 'pointer',
    size: 'pointer',
    decimalDigits: 'pointer',
    nullable: 'pointer',
  },
  SQLNumResultCols: { ...statement, count: 'pointer' },
  SQLRowCount: { ...statement, count: 'pointer' },
  SQLBindCol: columnData,
  SQLGetData: columnData,
  SQLSetPos: { ...statement, row: 'length', operation: 'usmall', lock: 'usmall' },
  SQLBindParameter: {
    ...statement,
    parameter: 'usmall',
    direction: 'small',
    cType: 'small',
    sqlType: 'small',
    size: 'length',
    decimalDigits: 'small',
    buffer: 'pointer',
    capacity: 'length',
    indicator: 'pointer',
  },
  SQLParamData: { ...statement, token: 'pointer' },
  SQLPutData: { ...statement, data: 'pointer', dataLength: 'length' },
} as const satisfies Record<string, Signature>;

export type TextFunction = keyof typeof textSignatures;

export type Signatures = typeof plainSignatures &
  typeof textSignatures & { [N in TextFunction as `${N}W`]: (typeof textSignatures)[N] };

/** Each function's arguments by name, in order. All return SQLRETURN. */
export const signatures = {
  ...plainSignatures,
  ...textSignatures,
  ...Object.fromEntries(Object.entries(textSignatures).map(([name, signature]) => [`${name}W`, signature])),
} as Signatures;
