import type { CopyRequest, RowsOrigin } from '../../../shared/contract/services/export';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { isPlainName, quoteName } from '../../../shared/sql/names';

export type CopyChoice = Omit<CopyRequest, 'origin'>;

/** The table's own name, as one would type it. A result has none. */
export function ownName(origin: RowsOrigin): string {
  if (!('table' in origin)) return '';
  const { name } = origin.table;
  return isPlainName(name) ? name : quoteName(name, { dialect: DEFAULT_DIALECT });
}

/** Several tables keep their names. */
export function copyRequest(origin: RowsOrigin, choice: CopyChoice, isOneOfMany: boolean): CopyRequest {
  return { ...choice, origin, tableName: isOneOfMany ? ownName(origin) : choice.tableName };
}
