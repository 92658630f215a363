import type { ColumnFilter, ViewRequest } from '../../../shared/contract/results/view';
import { driverOf, type Origin } from '../../../shared/dialects/drivers';
import type { Column } from '../../../shared/values/column';
import { isTemporal } from '../../../shared/values/column-type';
import { isNumber } from '../../../shared/values/decimal';
import { parseTemporal } from '../../../shared/values/temporal';
import type { ValueKind } from '../../../shared/values/types';
import { readTypedValue } from './typed-value';
import { orderOf } from './value-order';

/** The text of a row's value in a column, binary as hex. */
type ValueReader = (column: number) => string | null;
type RowTest = (valueAt: ValueReader) => boolean;
type ValueTest = (text: string | null) => boolean;

const comparisons = {
  '=': (order: number) => order === 0,
  '<>': (order: number) => order !== 0,
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

function containing(part: string): ValueTest {
  const lower = part.toLowerCase();
  return (text) => text !== null && text.toLowerCase().includes(lower);
}

/** A date stands for its whole day, and a time without a zone for the clock as the grid shows it. */
function comparedPart(wanted: string, kind: ValueKind): (text: string) => string {
  const moment = isTemporal(kind) ? parseTemporal(wanted) : undefined;
  if (!moment || moment.zone) return (text) => text;
  if (!moment.time) return (text) => (parseTemporal(text) ? text.slice(0, wanted.length) : text);
  return (text) => text.slice(0, text.length - (parseTemporal(text)?.zone?.length ?? 0)).trimEnd();
}

/** Text that only looks like numbers or dates is compared as such, unless the filter asks for that very text. */
function comparedKind(
  { operator, value, isFromCell }: ColumnFilter,
  { kind }: Column,
  held: () => ValueKind,
  origin: Origin,
): ValueKind {
  if (kind !== 'text' || isFromCell || value === '') return kind;
  const asksForText = /^(=|<>)$/.test(operator) && isNumber(value) && !driverOf(origin.driver).computesAsText;
  return asksForText ? kind : held();
}

function valueTest(
  filter: ColumnFilter,
  column: Column,
  held: () => ValueKind,
  origin: Origin,
): { test: ValueTest; value: string } {
  const { operator, value: given, isFromCell } = filter;
  if (operator === 'is null') return { test: (text) => text === null, value: '' };
  if (operator === 'is not null') return { test: (text) => text !== null, value: '' };
  if (operator === 'contains')
    return { test: containing(column.kind === 'binary' ? given.replace(/^0x/i, '') : given), value: given };

  const kind = comparedKind(filter, column, held, origin);
  const value = isFromCell ? given : readTypedValue(given, kind, origin.dialect);
  const order = orderOf(kind, origin);
  const wanted = order.key(value);
  const part = isFromCell ? (text: string): string => text : comparedPart(value, kind);
  const holds = comparisons[operator];
  // Unlike SQL, "other than this value" keeps the NULLs: it hides only what was asked.
  const test: ValueTest = (text) =>
    text === null || (text === '' && kind !== column.kind)
      ? operator === '<>'
      : holds(order.compare(order.key(part(text)), wanted));
  return { test, value };
}

/** Fails if a filter's value cannot be understood. */
export function rowFilter(
  { filters, search }: ViewRequest,
  columns: readonly Column[],
  origin: Origin,
  heldKindOf: (column: number) => ValueKind,
): { passes: RowTest; filterValues: string[] } {
  const filterValues: string[] = [];
  const tests = filters.map((filter): RowTest => {
    const { test, value } = valueTest(
      filter,
      columns[filter.column]!,
      () => heldKindOf(filter.column),
      origin,
    );
    filterValues.push(value);
    return (valueAt) => test(valueAt(filter.column));
  });
  if (search !== '') {
    const test = containing(search);
    tests.push((valueAt) => columns.some((_, column) => test(valueAt(column))));
  }
  return { passes: (valueAt) => tests.every((test) => test(valueAt)), filterValues };
}
