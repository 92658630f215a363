import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import { sourceColumns } from '../../../../shared/dialects/drivers/source-columns';
import type { Column } from '../../../../shared/values/column';
import { isTemporal } from '../../../../shared/values/column-type';
import { exactColumn } from '../../catalog/exact-columns';
import type { Connection } from '../../connections/connection';
import { attempt, type DetouredRows } from '../detour';

function isChangedByDriver({ kind, typeName }: Column): boolean {
  return isTemporal(kind) || ['money', 'bool', 'uuid', 'timetz'].includes(typeName);
}

/** Asks for the columns without running the query, and then casts those that psqlODBC would change. */
export async function postgresqlDetour(
  connection: Connection,
  query: string,
): Promise<DetouredRows | undefined> {
  const probe = await attempt(connection, `SELECT * FROM (${query}) q LIMIT 0`);
  if (!probe?.columns.some(isChangedByDriver)) return undefined;
  const columns = sourceColumns(probe.columns, 'postgresql').map((column) =>
    column.typeName === 'timestamptz'
      ? { ...column, ...readDeclaredType(column.typeName, 'postgresql'), note: undefined }
      : column,
  );
  const aliases = columns.map((_, index) => `c${index}`);
  const list = aliases.map((name, index) => {
    const column = { ...columns[index]!, name, declaredType: columns[index]!.typeName };
    return isChangedByDriver(column) ? exactColumn(column, connection.info).expression : name;
  });
  const execution = await connection.execute(
    `SELECT ${list.join(', ')} FROM (${query}) q (${aliases.join(', ')})`,
  );
  return { columns, blocks: () => execution.blocks(), close: () => execution.close() };
}
