import {
  LOCAL_SQL,
  type Attachments,
  type FetchObserver,
  type TableSource,
} from '../../../shared/sources/table-source';
import type { Rows } from '../../../shared/values/rows';
import { tableOfColumns } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { openConnection } from '../open';

/** Rows as a source of one table. They are read once, with all their columns. */
export function rowsAsSource(name: string, rows: Rows, version = name): TableSource {
  const description = tableOfColumns(name, rows.columns);
  return {
    soleTable: name,
    list: async () => [{ name }],
    find: async (wanted) =>
      wanted.name.toLowerCase() === name.toLowerCase()
        ? { description, version, isOneShot: true, read: (_part, _observer, work) => work(rows) }
        : undefined,
    close: async () => {},
  };
}

/** Local SQL over these sources, for as long as `work` runs. `signal` stops its statements. */
export async function withLocalSql<T>(
  attachments: Attachments,
  signal: AbortSignal | undefined,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = await openConnection({ source: LOCAL_SQL, attachments }, { signal });
  try {
    return await connection.cancellable(signal, () => work(connection));
  } finally {
    await connection.close();
  }
}

/**
 * Lets `work` run DuckDB's SQL over rows: `queryOverRows({ t: rows }, {}, (sql) => sql.query('select count(*) from t'))`.
 * The columns have the names that `uniqueNames` gives, and types that hold their values exactly.
 */
export function queryOverRows<T>(
  tables: Record<string, Rows>,
  { signal, onNotice }: FetchObserver,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const sources = new Map(Object.entries(tables).map(([name, rows]) => [name, rowsAsSource(name, rows)]));
  return withLocalSql({ named: () => sources, onNotice }, signal, work);
}
