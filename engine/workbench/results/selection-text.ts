import { WorkbenchError } from '../../../shared/base/errors';
import type { CopyFormat } from '../../../shared/contract/results/view';
import type { Origin } from '../../../shared/dialects/drivers';
import { sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import type { ExportFormat } from '../../../shared/formats';
import { tableText } from '../../../shared/formats/table-text';
import { insertWriter } from '../../../shared/schema/generate/insert';
import { planTable } from '../../../shared/schema/generate/plan';
import { surveyColumns } from '../../../shared/schema/type-names/survey';
import { soleTable } from '../../../shared/sql/analysis/named-tables';
import type { SqlStyle } from '../../../shared/sql/names';
import { readRows, type RowBlock } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import type { Column } from '../../../shared/values/column';
import { tableOfColumns } from '../../../shared/values/table';
import type { StoredResult } from './stored-result';

const layout = (as: ExportFormat, header = true): { as: ExportFormat; header: boolean } => ({ as, header });
const COPY_LAYOUTS = {
  tsv: layout('tsv', false),
  'tsv-header': layout('tsv'),
  csv: layout('csv'),
  json: layout('json'),
  markdown: layout('markdown'),
};

const MAX_CELLS = 2_000_000;
const MAX_BYTES = 128_000_000;

async function insertStatements(
  block: RowBlock,
  columns: Column[],
  sql: string,
  style: SqlStyle & Origin,
): Promise<string> {
  const surveyed = await surveyColumns(sourceColumns(columns, style), [block]);
  const plan = planTable(tableOfColumns('my_table', surveyed), { from: style.dialect, to: style });
  return insertWriter(plan, soleTable(sql, style.dialect) ?? 'my_table')(block);
}

/** Whole values of the given stored rows, as text for the clipboard. */
export async function selectionText(
  result: StoredResult,
  rows: Int32Array,
  columnIndexes: number[],
  format: CopyFormat,
  style: SqlStyle & Origin,
): Promise<string> {
  const cellCount = rows.length * columnIndexes.length;
  const tooMuch = new WorkbenchError(
    'data',
    'The clipboard takes up to 2 million cells and 128 MB. Export the result to a file instead.',
  );
  if (cellCount > MAX_CELLS || result.rows.byteCount(rows, columnIndexes) > MAX_BYTES) throw tooMuch;
  const columns = columnIndexes.map((index) => result.columns[index]!);
  const { block } = result.rows.page(rows, Infinity, columnIndexes);
  if (format === 'insert') return insertStatements(block, columns, result.sql, style);
  const table = { columns, rows: readRows(block, columns) };
  const { as, header } = COPY_LAYOUTS[format];
  // One value is pasted into SQL or a form more often than into a spreadsheet, so it gets no quotes.
  return cellCount === 1 && !header ? cellText(table.rows[0]![0] ?? '') : tableText(table, as, { header });
}
