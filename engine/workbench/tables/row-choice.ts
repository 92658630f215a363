import { WorkbenchError } from '../../../shared/base/errors';
import type { TableView } from '../../../shared/contract/services/tables';
import { dialects, type DialectName } from '../../../shared/dialects';
import {
  TableStatements,
  type RowChoice,
  type RowCondition,
} from '../../../shared/schema/editing/statements';
import { inShownZone } from '../../../shared/schema/editing/typed-cell';
import type { SqlStyle } from '../../../shared/sql/names';
import { fractionDigits, parseDecimal, toFixed } from '../../../shared/values/decimal';
import type { TableColumn, TableDescription } from '../../../shared/values/table';
import { daysSince1970, parseTemporal } from '../../../shared/values/temporal';
import { isNumericKind } from '../../../shared/values/types';
import { isDate } from '../../../shared/values/value-shapes';
import { readTypedValue } from '../results/typed-value';

const DAY_MS = 86_400_000;

function dayAfter(day: string): string | undefined {
  const next = new Date((daysSince1970(parseTemporal(day)!.date!) + 1) * DAY_MS).toISOString().slice(0, 10);
  return isDate(next) ? next : undefined;
}

/** The next whole number above one that has a fraction. */
function wholeAbove(text: string): string | undefined {
  const number = parseDecimal(text);
  if (!number || fractionDigits(number) === 0) return undefined;
  return String(BigInt(toFixed(number).split('.')[0]!) + (number.negative ? 0n : 1n));
}

type Filter = TableView['filters'][number];

const takesAnyText = ({ operator }: Filter): boolean => operator === 'contains' || operator.startsWith('is ');

function understoodValue(filter: Filter, { kind, name }: TableColumn, dialect: DialectName): string {
  if (filter.operator === 'contains' && kind === 'binary')
    throw new WorkbenchError('data', `${name} is binary, so it can only be compared as a whole.`);
  // A link may bring a value from a column of another type.
  const isExact =
    filter.isFromCell && kind !== 'binary' && (dialects[dialect].types.unenforced || !isNumericKind(kind));
  return isExact || takesAnyText(filter) ? filter.value : readTypedValue(filter.value, kind, dialect);
}

function conditionOf(filter: Filter, column: TableColumn, dialect: DialectName): RowCondition {
  const { kind, name } = column;
  const zoned = (moment: string): string => inShownZone(moment, column, dialect);
  const { operator, value: text, isFromCell } = filter;
  const { unenforced } = dialects[dialect].types;
  if (takesAnyText(filter)) return { column: name, operator, value: text };
  if (kind === 'binary') return { column: name, operator, value: { hex: text } };
  // Some databases cut the fraction off before they compare. It stands for a range that holds no integer.
  const above = kind === 'integer' && !unenforced && wholeAbove(text);
  if (above) return { column: name, operator, value: above, until: above };
  if ((kind !== 'timestamp' && kind !== 'instant') || !isDate(text))
    return { column: name, operator, value: zoned(text) };
  const midnight = unenforced ? '' : ' 00:00:00';
  const next = isFromCell ? undefined : dayAfter(text);
  return { column: name, operator, value: zoned(text + midnight), until: next && zoned(next + midnight) };
}

/** Reads the filters' values as those of their columns. One that is not understood is refused. */
export function rowChoiceOf(
  { filters, where, sort }: TableView,
  description: TableDescription,
  style: SqlStyle,
): RowChoice & { filterValues: string[] } {
  const statements = new TableStatements(description, style);
  const columns = filters.map(({ column }) => statements.columnNamed(column));
  const filterValues = filters.map((filter, at) => understoodValue(filter, columns[at]!, style.dialect));
  const conditions = filters.map((filter, at) =>
    conditionOf({ ...filter, value: filterValues[at]! }, columns[at]!, style.dialect),
  );
  return { conditions, where, sort, filterValues };
}
