// For tests of the catalog and of generated scripts.
import { describeTable } from '../../engine/catalog/describe-table';
import { generateScript, type ScriptJob } from '../../engine/catalog/generate-script';
import { readTable } from '../../engine/catalog/read-table';
import { findTable } from '../../engine/catalog/find-table';
import type { Connection } from '../../engine/connections/connection';
import { formatError, toErrorData } from '../../shared/errors';
import type { ScriptOptions } from '../../shared/generate/request';
import { readRows } from '../../shared/rows/block';
import type { Cell } from '../../shared/rows/column';
import { splitScript } from '../../shared/sql/split';

/** Splits a script as the workbench does, and runs it. */
export async function runSql(connection: Connection, script: string): Promise<void> {
  for (const { text } of splitScript(script, connection.info.dialect).pieces) {
    await connection.query(text).catch((error) => {
      throw new Error(`${formatError(toErrorData(error))}\nin ${text.slice(0, 2000)}`);
    });
  }
}

export async function scriptOf(
  connection: Connection,
  names: string[],
  options: Partial<ScriptOptions>,
  job?: ScriptJob,
): Promise<string> {
  const tables = [];
  for (const name of names) tables.push((await findTable(connection, { name }))!);
  const { dialect } = connection.info;
  const all = { kind: 'create-data' as const, dialect, qualify: false, rowsPerStatement: 100, ...options };
  let script = '';
  for await (const text of generateScript(connection, tables, all, job)) script += text;
  return script;
}

/** A table's exact rows, in the order of its first column, which is a number. */
export async function rowsOf(connection: Connection, name: string): Promise<Cell[][]> {
  const table = await readTable(connection, await describeTable(connection, { name }));
  const rows: Cell[][] = [];
  for await (const block of table.blocks()) rows.push(...readRows(block, table.columns));
  return rows.sort((a, b) => Number(a[0]) - Number(b[0]));
}
