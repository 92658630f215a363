import { cancelledError } from '../../../shared/base/errors';
import type { Rows } from '../../../shared/values/rows';
import { FETCHED_SCHEMA, type LocalType } from '../../base/wire/local-sql';
import type { LocalHost } from './local-host';

/** Blocks under way, so that the source, this process and DuckDB all work at once. */
const WRITE_AHEAD = 4;

export interface LoadedRows {
  /** As SQL. Its columns are `c0`, `c1` and so on, and `rowid` counts its rows from 0. */
  table: string;
  rowCount: number;
  types: LocalType[];
}

interface LoadOptions {
  /** The positions of the columns to keep. Left out, all. */
  kept?: number[];
  maxRows?: number;
  signal?: AbortSignal;
  onRows?(rows: number): void;
}

let lastTable = 0;

/** Copies rows into DuckDB: all of them, or none. */
export async function loadRows(host: LocalHost, rows: Rows, options: LoadOptions = {}): Promise<LoadedRows> {
  const { columns } = rows;
  const { kept = [...columns.keys()], maxRows = Infinity, signal } = options;
  const table = `t${++lastTable}`;
  const qualified = `memory.${FETCHED_SCHEMA}.${table}`;
  const appends: Promise<void>[] = [];
  let rowCount = 0;
  try {
    await host.call('local', 'beginLoad', { table, columns, kept });
    for await (const block of rows.blocks()) {
      if (signal?.aborted) throw cancelledError();
      if (appends.length === WRITE_AHEAD) await appends.shift();
      appends.push(host.call('local', 'append', { table, block }));
      appends.at(-1)!.catch(() => {});
      rowCount += block.rowCount;
      options.onRows?.(rowCount);
      if (rowCount >= maxRows) break;
    }
    await Promise.all(appends);
    if (signal?.aborted) throw cancelledError();
    return { table: qualified, rowCount, types: await host.call('local', 'endLoad', table) };
  } catch (error) {
    await host.call('local', 'abandonLoad', table).catch(() => {});
    await host.run(`DROP TABLE IF EXISTS ${qualified}`).catch(() => {});
    throw error;
  }
}
