// For tests of the catalog and of generated scripts.
import { describeTable } from '../../engine/database/catalog/describe-table';
import { findTable } from '../../engine/database/catalog/find-table';
import { readTable } from '../../engine/database/catalog/read-table';
import type { Connection } from '../../engine/database/connections/connection';
import { generateScript, type ScriptJob } from '../../engine/jobs/generate/generate-script';
import { formatError, toErrorData } from '../../shared/base/errors';
import type { ScriptOptions } from '../../shared/schema/generate/request';
import { splitScript } from '../../shared/sql/split';
import { readRows } from '../../shared/values/block';
import type { Cell } from '../../shared/values/column';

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
