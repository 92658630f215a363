// The constants behind the numbers in a call's arguments.
import { SqlType, sqlTypeName } from '../../../shared/values/types';
import {
  ColumnField,
  ConnectionAttribute,
  CType,
  FreeOption,
  HandleType,
  StatementAttribute,
} from '../odbc/constants';
import { functionCodes } from '../probes/claims/function-codes';
import { infoTypes } from '../probes/claims/info-types';

type Namer = (code: number) => string | undefined;

/** Of two names for one number, the later counts. */
const namer = (prefix: string, constants: Record<string, number>): Namer => {
  const names = new Map(Object.entries(constants).map(([name, code]) => [code, prefix + name]));
  return (code) => names.get(code);
};

/** A C type for dates, intervals and the like has the name and number of its SQL type. */
const cTypeName = namer('SQL_C_', {
  ...SqlType,
  ...CType,
  LONG: 4,
  SHORT: 5,
  SSHORT: -15,
  SLONG: -16,
  USHORT: -17,
  ULONG: -18,
  STINYINT: -26,
  UBIGINT: -27,
  UTINYINT: -28,
});
const ARD_TYPE = -99;

const statementAttributeName = namer('SQL_ATTR_', {
  ...StatementAttribute,
  APP_ROW_DESC: 10010,
  APP_PARAM_DESC: 10011,
});

const fieldName = namer('SQL_DESC_', {
  ...ColumnField,
  CONCISE_TYPE: 2,
  DATETIME_INTERVAL_PRECISION: 26,
  TYPE: 1002,
  PRECISION: 1005,
  SCALE: 1006,
  DATA_PTR: 1010,
});

export const infoByCode = new Map(infoTypes.map((type) => [type.code, type]));
export const handleTypeName = namer('', HandleType);

/** By argument, or by function and argument. */
const namers: Record<string, Namer> = {
  handleType: namer('SQL_HANDLE_', HandleType),
  cType: (code) => (code === ARD_TYPE ? 'SQL_ARD_TYPE' : cTypeName(code)),
  sqlType: sqlTypeName,
  field: fieldName,
  infoType: (code) => infoByCode.get(code)?.name,
  functionId: namer('', functionCodes),
  'SQLBindParameter.direction': namer('SQL_PARAM_', { INPUT: 1, INPUT_OUTPUT: 2, OUTPUT: 4 }),
  'SQLGetTypeInfo.sqlType': (code) => (code === 0 ? 'SQL_ALL_TYPES' : sqlTypeName(code)),
  'SQLFreeStmt.option': namer('SQL_', FreeOption),
  'SQLEndTran.completion': namer('SQL_', { COMMIT: 0, ROLLBACK: 1 }),
  'SQLDriverConnect.completion': namer('SQL_DRIVER_', { NOPROMPT: 0 }),
  'SQLSetEnvAttr.attribute': namer('SQL_ATTR_', { ODBC_VERSION: 200 }),
  'SQLSetConnectAttr.attribute': namer('SQL_ATTR_', ConnectionAttribute),
  'SQLSetStmtAttr.attribute': statementAttributeName,
  'SQLGetStmtAttr.attribute': statementAttributeName,
};

export function constantName(functionName: string, argument: string, code: number): string | undefined {
  return (namers[`${functionName}.${argument}`] ?? namers[argument])?.(code);
}
