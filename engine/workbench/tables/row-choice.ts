import { WorkbenchError } from '../../../shared/base/errors';
import type { TableView } from '../../../shared/contract/services/tables';
import { dialects, type DialectName } from '../../../shared/dialects';
import {
  TableStatements,
  type RowChoice,
  type RowCondition,
} from '../../../shared/schema/editing/statements';
import type { SqlStyle } from '../../../shared/sql/names';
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

function conditionOf(
  filter: TableView['filters'][number],
  column: TableColumn,
  dialect: DialectName,
): RowCondition {
  const { operator, value, isFromCell } = filter;
  const { kind, name } = column;
  const { unenforced } = dialects[dialect].types;
  if (operator === 'contains' && kind === 'binary')
    throw new WorkbenchError('data', `${name} is binary, so it can only be compared as a whole.`);
  if (operator === 'contains' || operator.startsWith('is ')) return { column: name, operator, value };
  // A link may bring a value from a column of another type.
  const isExact = isFromCell && kind !== 'binary' && (unenforced || !isNumericKind(kind));
  const text = isExact ? value : readTypedValue(value, kind, dialect);
  if (kind === 'binary') return { column: name, operator, value: { hex: text } };
  if ((kind !== 'timestamp' && kind !== 'instant') || !isDate(text))
    return { column: name, operator, value: text };
  const midnight = unenforced ? '' : ' 00:00:00';
  const next = isFromCell ? undefined : dayAfter(text);
  return { column: name, operator, value: text + midnight, until: next && next + midnight };
}

/** Reads the filters' values as those of their columns. One that is not understood is refused. */
export function rowChoiceOf(
  { filters, where, sort }: TableView,
  description: TableDescription,
  style: SqlStyle,
): RowChoice {
  const statements = new TableStatements(description, style);
  const conditions = filters.map((filter) =>
    conditionOf(filter, statements.columnNamed(filter.column), style.dialect),
  );
  return { conditions, where, sort };
}
