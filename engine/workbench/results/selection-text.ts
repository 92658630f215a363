import { WorkbenchError } from '../../../shared/base/errors';
import type { CopyFormat } from '../../../shared/contract/results/view';
import type { DialectName } from '../../../shared/dialects';
import { sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import { tableText } from '../../../shared/formats/table-text';
import { tableOfColumns } from '../../../shared/schema/catalog/table';
import { insertWriter } from '../../../shared/schema/generate/insert';
import { planTable } from '../../../shared/schema/generate/plan';
import { surveyColumns } from '../../../shared/schema/type-names/survey';
import type { SqlStyle } from '../../../shared/sql/names';
import { tokenize } from '../../../shared/sql/scanner';
import { readRows, type RowBlock } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import type { Column } from '../../../shared/values/column';
import type { StoredResult } from './stored-result';

const MAX_CELLS = 2_000_000;
const MAX_BYTES = 128_000_000;

/** The table as the statement spells it, if it reads just one. */
function soleTable(sql: string, dialect: DialectName): string | undefined {
  const tokens = tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment');
  const words = tokens.map(({ start, end }) => sql.slice(start, end).toLowerCase());
  const first = words.indexOf('from') + 1;
  const isName = (at: number): boolean => tokens[at]?.kind === 'word' || tokens[at]?.kind === 'quoted-name';
  if (first === 0 || !isName(first) || words.includes('from', first) || words.includes('join'))
    return undefined;
  let last = first;
  while (words[last + 1] === '.' && isName(last + 2)) last += 2;
  const hasMore =
    words[last + 1] === '(' ||
    words
      .slice(last + 1, last + 4)
      .join(' ')
      .match(/^(as )?(\w+ )?,/);
  return hasMore ? undefined : sql.slice(tokens[first]!.start, tokens[last]!.end);
}

async function insertStatements(
  block: RowBlock,
  columns: Column[],
  sql: string,
  style: SqlStyle,
): Promise<string> {
  const surveyed = await surveyColumns(sourceColumns(columns, style.dialect), [block]);
  const plan = planTable(tableOfColumns('my_table', surveyed), { from: style.dialect, to: style });
  return insertWriter(plan, soleTable(sql, style.dialect) ?? 'my_table')(block);
}

/** Whole values of the given stored rows, as text for the clipboard. */
export async function selectionText(
  result: StoredResult,
  rows: Int32Array,
  columnIndexes: number[],
  format: CopyFormat,
  style: SqlStyle,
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
  if (format !== 'tsv') return tableText(table, format === 'tsv-header' ? 'tsv' : format);
  // One value is pasted into SQL or a form more often than into a spreadsheet, so it gets no quotes.
  return cellCount === 1 ? cellText(table.rows[0]![0] ?? '') : tableText(table, 'tsv', { header: false });
}
