import { countOf } from '../../../shared/base/progress';
import type { RowsOrigin } from '../../../shared/contract/services/export';
import { currentResultOf } from '../../document';
import { sessionOf } from '../../document/session';

export function currentOrigin(documentId: string): RowsOrigin | undefined {
  const result = currentResultOf(documentId);
  return result && { documentId, resultId: result.id };
}

/** A sentence on which rows go out, which may be more than the grid shows. */
export function describeScope(origin: RowsOrigin): string {
  if ('table' in origin) return `All rows of ${origin.table.name}.`;
  const result = sessionOf(origin.documentId).results.find(({ id }) => id === origin.resultId);
  if (!result) return 'All rows of the result.';
  const { status, rowCount, number, view } = result;
  const rows =
    status === 'complete'
      ? `The ${countOf(rowCount, 'row')} of Result ${number}.`
      : `All rows of Result ${number}, also those not fetched yet.`;
  const isArranged = view.sort.length > 0 || view.filters.length > 0 || view.search !== '';
  return isArranged ? `${rows} The grid's sorting and filters do not apply.` : rows;
}
