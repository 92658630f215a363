import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import { sourceColumns } from '../../../../shared/dialects/drivers/source-columns';
import { quoteName, type SqlStyle } from '../../../../shared/sql/names';
import type { Column } from '../../../../shared/values/column';
import { isTemporal } from '../../../../shared/values/column-type';
import type { Rows } from '../../../../shared/values/rows';
import type { TableColumn } from '../../../../shared/values/table';
import { SqlType } from '../../../../shared/values/types';
import type { Connection } from '../../connections/connection';
import { attempt } from '../detour';

/** psqlODBC drops time zones, mangles infinite and BC dates, and follows its settings for booleans. */
export function exactExpression({ name, kind, sqlType, declaredType }: TableColumn, style: SqlStyle): string {
  const quoted = quoteName(name, style);
  if (declaredType === undefined) return quoted;
  if (kind === 'boolean') return `${quoted}::int`;
  if (declaredType === 'money') return `${quoted}::numeric`;
  return isTemporal(kind) || (kind === 'text' && sqlType !== SqlType.WCHAR) ? `${quoted}::text` : quoted;
}

function isChangedByDriver({ kind, typeName }: Column): boolean {
  return isTemporal(kind) || ['money', 'bool', 'uuid', 'timetz'].includes(typeName);
}

/** Asks for the columns without running the query, and then casts those that psqlODBC would change. */
export async function postgresqlDetour(connection: Connection, query: string): Promise<Rows | undefined> {
  const probe = await attempt(connection, `SELECT * FROM (${query}) q LIMIT 0`);
  if (!probe?.columns.some(isChangedByDriver)) return undefined;
  const columns = sourceColumns(probe.columns, connection.info).map((column) =>
    column.typeName === 'timestamptz'
      ? { ...column, ...readDeclaredType(column.typeName, 'postgresql'), note: undefined }
      : column,
  );
  const aliases = columns.map((_, index) => `c${index}`);
  const list = aliases.map((name, index) => {
    const column = { ...columns[index]!, name, declaredType: columns[index]!.typeName };
    return isChangedByDriver(column) ? exactExpression(column, connection.info) : name;
  });
  const execution = await connection.execute(
    `SELECT ${list.join(', ')} FROM (${query}) q (${aliases.join(', ')})`,
  );
  return { columns, blocks: () => execution.blocks(), close: () => execution.close() };
}
