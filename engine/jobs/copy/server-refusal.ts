import type { DiagnosticRecord } from '../../../shared/base/diagnostics';
import { hasState, type ErrorData } from '../../../shared/base/errors';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import type { Cell } from '../../../shared/values/column';
import { quotedValue } from '../../../shared/values/value-error';
import type { Reason } from './refusals';

/** Lost connections, deadlocks, missing rights, a full disk and time-outs: no row is to blame for those. */
const GENERAL_STATES = /^(08|0A|24|25|28|3|40|42|5|HY0(?!00|19)|HY[CT]|IM)/;
/** Some drivers give every error the one state HY000. */
const GENERAL_WORDS =
  /(database|table) (table )?is (locked|full)|disk (is full|i\/o)|read-?only (database|option)|lock wait|deadlock|gone away|lost connection|timed? ?out/i;

/** Whether the error may come from a row's values, so that other rows may still go in. */
export function isAboutRow(error: ErrorData): boolean {
  const records = error.diagnostics.flatMap((call) => call.records);
  const isGeneral = ({ sqlState, message }: DiagnosticRecord): boolean =>
    GENERAL_STATES.test(sqlState) || (sqlState === 'HY000' && GENERAL_WORDS.test(message));
  return (error.kind === 'odbc' || error.kind === 'data') && !records.some(isGeneral);
}

/** The one value of these rows that the server's message points to, if it does. */
export function suspectValue(
  rows: readonly Cell[][],
  { columns }: TablePlan,
  error: ErrorData,
): { row: number; column: PlannedColumn; cell: Cell } | undefined {
  const said = error.diagnostics.flatMap(({ records }) => records.map(({ message }) => message)).join('\n');
  const cells = rows.flatMap((values, row) =>
    values.map((cell, index) => ({ cell, column: columns[index]!, row })),
  );
  const isQuoted = (text: Cell): boolean =>
    typeof text === 'string' && [...'"\'`'].some((quote) => said.includes(quote + text + quote));
  const isUnchecked = ({ target }: PlannedColumn): boolean =>
    target.kind === 'binary' || target.kind === 'text' || target.kind === 'decimal';
  // The server may quote only the part of a text that it cannot read, and a number beside it may happen to be the same.
  const isPartOfUnchecked = ({ cell, column }: (typeof cells)[number]): boolean =>
    !isUnchecked(column) &&
    cells.some(
      (other) =>
        isUnchecked(other.column) && typeof other.cell === 'string' && other.cell.includes(String(cell)),
    );
  return [
    cells.filter(
      ({ column }) =>
        isQuoted(column.name) || said.includes(`.${column.name}`) || said.includes(`(${column.name})=`),
    ),
    cells.filter((each) => isQuoted(each.cell) && !isPartOfUnchecked(each)),
    hasState(error, /^(22|23514|3F|42|54|HY000|0A|XX)/)
      ? cells.filter(({ column, cell }) => cell !== null && isUnchecked(column))
      : [],
  ].find((suspects) => suspects.length === 1)?.[0];
}

export function serverReason(cells: Cell[], plan: TablePlan, error: ErrorData): Reason {
  const suspect = suspectValue([cells], plan, error);
  const text = suspect
    ? `the value ${quotedValue(suspect.cell)} was refused: ${error.message}`
    : error.message;
  return { column: suspect?.column.name, text, diagnostics: error.diagnostics, kind: error.kind };
}
