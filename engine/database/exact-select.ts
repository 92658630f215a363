// Two drivers change values or lose types on the way out. A query can be read around that, and still run only once.
import type { DialectName } from '../../shared/dialects';
import { sourceColumns } from '../../shared/dialects/drivers/source-columns';
import { tokenize } from '../../shared/sql/scanner';
import type { Column } from '../../shared/values/column';
import type { SourceColumn } from '../../shared/values/column-type';
import type { Connection } from './connections/connection';
import type { DetouredRows, DetourGoal } from './dialects/detour';
import { postgresqlDetour } from './dialects/postgresql/exact-query';
import { sqliteDetour } from './dialects/sqlite/exact-query';

/** The statement without its semicolon, if it is a single query. */
function bareQuery(sql: string, dialect: DialectName): string | undefined {
  const tokens = tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment');
  const words = tokens.map(({ start, end }) => sql.slice(start, end).toLowerCase());
  if (words.at(-1) === ';') words.pop();
  const isQuery = ['select', 'with', 'values', 'table'].includes(words[0] ?? '');
  // These could not stand in a subquery, and trying would spoil an open transaction.
  const writes = words.some((word) => [';', 'into', 'update', 'delete'].includes(word));
  return isQuery && !writes ? sql.slice(0, tokens[words.length - 1]!.end) : undefined;
}

/** Undefined when the statement is best run as it is. */
export async function selectExactly(
  connection: Connection,
  sql: string,
  goal: DetourGoal,
  signal: AbortSignal,
): Promise<DetouredRows | undefined> {
  const { dialect } = connection.info;
  const query = bareQuery(sql, dialect);
  if (query && dialect === 'sqlite') return sqliteDetour(connection, query, goal, signal);
  return query && dialect === 'postgresql' && goal === 'values'
    ? postgresqlDetour(connection, query)
    : undefined;
}

/** For rows that came straight from the driver: its columns, with a note where it may have changed values. */
export function columnsAsDelivered(columns: Column[], dialect: DialectName): SourceColumn[] {
  const note = 'The SQLite driver gives only 15 digits of a floating-point number.';
  return sourceColumns(columns, dialect).map((column) =>
    dialect === 'sqlite' && column.kind === 'float' ? { ...column, note } : column,
  );
}
