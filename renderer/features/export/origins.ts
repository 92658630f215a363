import { countOf } from '../../../shared/base/progress';
import type { RowsOrigin } from '../../../shared/contract/services/export';
import { currentResultOf } from '../../document';
import { isRearranged, shownColumns } from '../../document/grid/layout';
import { layoutOf } from '../../document/results/column-actions';
import { latest } from '../../document/results/result-actions';
import { sessionOf, type ResultTab } from '../../document/session';
import { ask } from '../../kit/ui/dialogs';

export function currentOrigin(documentId: string): RowsOrigin | undefined {
  const result = currentResultOf(documentId);
  return result && { documentId, resultId: result.id };
}

function isArranged({ shown, layout }: ResultTab): boolean {
  return shown.summary !== null || (!!layout && isRearranged(layout));
}

function describeShown(result: ResultTab): string {
  const { shown, status, number, columns } = result;
  const columnCount = shownColumns(layoutOf(result)).length;
  const some =
    columnCount < columns.length ? `, in ${columnCount} of ${countOf(columns.length, 'column')}` : '';
  if (!shown.summary) return `All rows of Result ${number}${some}, with the columns in the grid's order.`;
  const partial =
    status === 'complete'
      ? ''
      : ` Only the first ${countOf(shown.summary.coveredRows, 'row')} were fetched, and the others are left out.`;
  return `The ${countOf(shown.summary.rowCount, 'row')} that Result ${number} shows${some}, in the grid's order.${partial}`;
}

/** Where the grid differs from its result, asks which of the two is meant. Undefined if the user cancels. */
export async function chooseRows(origin: RowsOrigin, verb: string): Promise<RowsOrigin | undefined> {
  if ('table' in origin) return origin;
  const result = latest({ documentId: origin.documentId, id: origin.resultId });
  if (!result || !isArranged(result)) return origin;
  const choice = await ask({
    title: `${verb} the rows as shown, or all?`,
    message: `As shown: ${describeShown(result)}\n\nAll: every row and column, as the driver gives them.`,
    choices: [
      { id: 'cancel', label: 'Cancel' },
      { id: 'all', label: 'All rows' },
      { id: 'shown', label: 'As shown', kind: 'primary' },
    ],
  });
  if (choice === 'shown') return { ...origin, shownColumns: shownColumns(layoutOf(result)) };
  return choice === 'all' ? origin : undefined;
}

/** A sentence on which rows go out, which may be more than the grid shows. */
export function describeScope(origin: RowsOrigin): string {
  if ('table' in origin) return `All rows of ${origin.table.name}.`;
  const result = sessionOf(origin.documentId).results.find(({ id }) => id === origin.resultId);
  if (!result) return 'All rows of the result.';
  if (origin.shownColumns) return describeShown(result);
  const { status, rowCount, number } = result;
  const rows =
    status === 'complete'
      ? `The ${countOf(rowCount, 'row')} of Result ${number}.`
      : `All rows of Result ${number}, also those not fetched yet.`;
  return isArranged(result) ? `${rows} The grid's sorting and filters do not apply.` : rows;
}
