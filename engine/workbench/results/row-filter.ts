import type { ColumnFilter, ViewRequest } from '../../../shared/contract/results/view';
import type { Origin } from '../../../shared/dialects/drivers';
import type { Column } from '../../../shared/values/column';
import { isNumber } from '../../../shared/values/decimal';
import { isNumericKind } from '../../../shared/values/types';
import { orderOf } from './value-order';

/** The text of a row's value in a column, binary as hex. */
type ValueReader = (column: number) => string | null;
type RowTest = (valueAt: ValueReader) => boolean;

const comparisons = {
  '=': (order: number) => order === 0,
  '<>': (order: number) => order !== 0,
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

function containing(part: string): (text: string | null) => boolean {
  const lower = part.toLowerCase();
  return (text) => text !== null && text.toLowerCase().includes(lower);
}

function valueTest(
  { operator, value }: ColumnFilter,
  { kind }: Column,
  origin: Origin,
): (text: string | null) => boolean {
  if (operator === 'is null') return (text) => text === null;
  if (operator === 'is not null') return (text) => text !== null;
  const typed = kind === 'binary' ? value.replace(/^0x/i, '').toUpperCase() : value;
  if (operator === 'contains') return containing(typed);
  const order = orderOf(kind, origin);
  const wanted = order.key(isNumericKind(kind) && isNumber(typed.trim()) ? typed.trim() : typed);
  const holds = comparisons[operator];
  // Unlike SQL, "other than this value" keeps the NULLs: it hides only what was asked.
  return (text) => (text === null ? operator === '<>' : holds(order.compare(order.key(text), wanted)));
}

export function rowFilter(
  { filters, search }: ViewRequest,
  columns: readonly Column[],
  origin: Origin,
): RowTest {
  const tests = filters.map((filter): RowTest => {
    const test = valueTest(filter, columns[filter.column]!, origin);
    return (valueAt) => test(valueAt(filter.column));
  });
  if (search !== '') {
    const test = containing(search);
    tests.push((valueAt) => columns.some((_, column) => test(valueAt(column))));
  }
  return (valueAt) => tests.every((test) => test(valueAt));
}
