import { countOf } from '../../../shared/base/progress';
import type { ColumnFilter } from '../../../shared/contract/results/view';
import { formatCount } from '../format';
import type { ResultTab } from '../session';

const statusWords = { complete: '', more: ', more to fetch', fetching: ', fetching…', cut: ', incomplete' };

export function describeCount({ rowCount, status, shown }: ResultTab): string {
  const { summary, view } = shown;
  const isFiltered = summary && (view.filters.length > 0 || view.search !== '');
  const part = isFiltered ? `${formatCount(summary.rowCount)} of ` : '';
  return `${part}${countOf(rowCount, 'row')}${statusWords[status]}`;
}

/** Whether the sort and the filters cover the whole result. Undefined when there are none. */
export function describeCoverage({
  shown,
  status,
  rowCount,
}: ResultTab): { text: string; isWhole: boolean } | undefined {
  const { summary, view } = shown;
  if (!summary) return undefined;
  const isFiltered = view.filters.length > 0 || view.search !== '';
  const done = view.sort.length === 0 ? 'Filtered' : isFiltered ? 'Sorted and filtered' : 'Sorted';
  const isWhole = status === 'complete' && summary.coveredRows === rowCount;
  const partial = `within the first ${countOf(summary.coveredRows, 'row')} only`;
  return { text: `${done} ${isWhole ? 'over all rows' : partial}`, isWhole };
}

/** With its value as it was understood. */
export function describeFilter(filter: ColumnFilter, { columns, shown }: ResultTab): string {
  const { column, operator } = filter;
  const value = shown.summary?.filterValues[shown.view.filters.indexOf(filter)] ?? filter.value;
  const operand = operator.startsWith('is ') ? '' : ` ${value === '' ? "''" : value.slice(0, 40)}`;
  return `${columns[column]!.name} ${operator}${operand}`;
}
