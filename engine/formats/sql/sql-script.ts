import { EOL } from 'node:os';
import { WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { dialects } from '../../../shared/dialects';
import { createTable } from '../../../shared/schema/generate/create-table';
import { insertEncoder } from '../../../shared/schema/generate/insert';
import { planNotes, planTable, type PlanOptions, type TablePlan } from '../../../shared/schema/generate/plan';
import { qualifiedName } from '../../../shared/sql/names';
import type { Rows } from '../../../shared/values/rows';
import { tableOfColumns, type TableName } from '../../../shared/values/table';
import type { Exporter } from '../exporter';
import { withFittedRows } from '../fitted-rows';
import type { CopyMode } from './copy-mode';

/** SQL Server takes no more rows in one VALUES list. */
const ROWS_PER_LIST = 1000;

export interface ScriptOptions extends PlanOptions {
  table: TableName;
  mode: CopyMode;
  /** Several rows share an INSERT. */
  rowLists: boolean;
  /** A value that the table cannot hold is then marked with a comment, instead of refused. */
  isRaw?: boolean;
}

/** CREATE TABLE for the first result, and INSERT statements for all. */
export function scriptExporter({ table, mode, rowLists, isRaw, ...planning }: ScriptOptions): Exporter {
  const name = qualifiedName(table, planning.to);
  // In ANSI SQL a line end may be part of a value, and must then stay as it is.
  const keepsLineEnds = EOL === '\n' || dialects[planning.to.dialect].literals.keepsLineEnds;
  const withLineEnds = (sql: string | Uint8Array): string | Uint8Array =>
    keepsLineEnds ? sql : Buffer.from(sql).toString().replaceAll('\n', EOL);

  return async (results, output, { signal, onNote }) => {
    let creates = mode !== 'insert';
    let misfits = 0;
    const onMisfit = (message: string): void => {
      if (!isRaw)
        throw new WorkbenchError('data', `${message} With --raw, the script is written all the same.`);
      if (misfits++ === 0) onNote(message);
    };
    const planOf = ({ columns }: Rows): TablePlan => planTable(tableOfColumns(table.name, columns), planning);
    const write = async (source: Rows): Promise<void> => {
      const plan = planOf(source);
      planNotes(plan).forEach(onNote);
      if (creates) await output.write(withLineEnds(`${createTable(plan, name)};\n`));
      creates = false;
      if (mode === 'create') return;
      const inserts = insertEncoder(plan, name, {
        rowsPerStatement: rowLists ? ROWS_PER_LIST : 1,
        guardsZero: mode === 'insert',
        onMisfit,
      });
      for await (const block of source.blocks()) await output.write(withLineEnds(inserts(block)));
    };
    for await (const source of results) {
      await withFittedRows(source, planOf(source), { signal }, write);
    }
    if (misfits > 1) onNote(`The script marks ${countOf(misfits, 'such value')} with a comment.`);
  };
}
