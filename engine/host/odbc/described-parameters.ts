// For a driver that hands parameters to their columns unconverted: it stores the text "10" in an integer column as 0.
import { WorkbenchError } from '../../../shared/base/errors';
import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import { markedColumns, type MarkedColumns } from '../../../shared/sql/analysis/marked-columns';
import { findMarks } from '../../../shared/sql/scanner';
import { cellBytes, type RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { isTemporal } from '../../../shared/values/column-type';
import { isWideType, SqlType, valueKind, type ValueKind } from '../../../shared/values/types';
import { excerpt } from '../../../shared/values/value-error';
import type { ParameterType } from '../../base/wire/session';
import type { StatementHandle } from './handles/statement';
import { tellUser } from './tell-user';

/** Such a driver takes any other text for 0. */
const NUMBER_SHAPES: Partial<Record<ValueKind, RegExp>> = {
  decimal: /^\s*[+-]?(\d{1,40}(\.\d*)?|\.\d+)(e[+-]?\d)?\s*$/i,
  float: /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i,
};

export const needsDescribing = (quirks: Quirks): boolean => quirks.skipsConversions || quirks.widensBytes;

interface Mark {
  /** As the driver describes the parameter. */
  sqlType: number | undefined;
  /** That of its column, if that is known and holds text. Such a driver describes wide and narrow text alike. */
  textType?: number;
  /** The server converts its text to this type. */
  conversion?: string;
  isTold?: boolean;
}

const marksOf = new WeakMap<StatementHandle, Mark[]>();

function asItsColumn(
  given: ParameterType,
  mark: Mark | undefined,
  number: number,
  quirks: Quirks,
): ParameterType {
  const sqlType = mark?.textType ?? mark?.sqlType ?? given.sqlType;
  const [from, to] = [valueKind(given.sqlType), valueKind(sqlType)];
  if (from === 'text' && (mark?.textType || isWideType(sqlType))) return { sqlType };
  if (!quirks.skipsConversions) return given;
  if (from === 'binary') {
    if (to === 'binary' || to === 'text') return given;
    throw new WorkbenchError(
      'data',
      `Value ${number} is binary, which the driver would misread as a number or a date.`,
    );
  }
  if ((mark?.conversion && to !== 'text') || (from === 'time' && to === 'text'))
    return { sqlType: SqlType.VARCHAR };
  // Declared as an integer, a value of more than 32 bits would wrap around.
  if (to === 'integer' || to === 'decimal') return { sqlType: SqlType.NUMERIC };
  if (to === 'float') return { sqlType: SqlType.DOUBLE };
  if (isTemporal(to)) return isTemporal(from) ? given : { sqlType };
  return from === 'integer' || from === 'decimal' ? { sqlType: SqlType.NUMERIC } : given;
}

/** For each mark, the column that it is known to stand for. */
function columnsOfMarks(
  statement: StatementHandle,
  { table, columns }: MarkedColumns,
): (Column | undefined)[] {
  if (columns.every((column) => column === undefined)) return [];
  const all = statement.columnsOfQuery(`select * from ${table}`);
  return columns.map((column) =>
    typeof column === 'number' ? all[column] : all.find(({ name }) => name.toLowerCase() === column),
  );
}

/** The driver refuses the text of a time, stores that of a date with a time of day, and may take wide text for bytes. */
function conversionOf(
  { sqlType, textType }: Mark,
  column: Column | undefined,
  isStored: boolean,
): string | undefined {
  if (valueKind(sqlType ?? SqlType.VARCHAR) === 'time') return 'SQL_TIME';
  if (isStored && column?.kind === 'date') return 'SQL_DATE';
  return textType === SqlType.WCHAR || textType === SqlType.WVARCHAR ? 'SQL_WVARCHAR' : undefined;
}

/** Prepares a statement and learns what its marks stand for. Returns the SQL that was prepared, with any conversions. */
export function prepareDescribed(statement: StatementHandle, sql: string, quirks: Quirks): string {
  statement.prepare(sql);
  if (!needsDescribing(quirks)) return sql;
  const offsets = findMarks(sql, statement.dialect);
  const marks = Array.from({ length: statement.parameterCount() ?? offsets.length }, (_, index): Mark => ({
    sqlType: statement.parameterType(index + 1),
  }));
  marksOf.set(statement, marks);
  if (marks.length !== offsets.length) return sql;
  const marked = markedColumns(sql, statement.dialect);
  const columns = marked?.columns.length === marks.length ? columnsOfMarks(statement, marked) : [];
  const converted = marks.reduceRight((text, mark, index) => {
    const [column, at] = [columns[index], offsets[index]!];
    if (column?.kind === 'text' && valueKind(mark.sqlType ?? column.sqlType) === 'text')
      mark.textType = column.sqlType;
    if (quirks.skipsConversions)
      mark.conversion = conversionOf(mark, column, index < (marked?.storedCount ?? 0));
    return mark.conversion
      ? `${text.slice(0, at)}{fn CONVERT(?, ${mark.conversion})}${text.slice(at + 1)}`
      : text;
  }, sql);
  if (converted !== sql) statement.prepare(converted);
  return converted;
}

/** The types to bind the parameters with after `prepareDescribed`, so that each arrives as its column reads it. */
export function describedTypes(
  statement: StatementHandle,
  types: ParameterType[],
  quirks: Quirks,
): ParameterType[] {
  const marks = marksOf.get(statement);
  return types.map((type, index) => asItsColumn(type, marks?.[index], index + 1, quirks));
}

/** Text goes as UTF-8 bytes where its column is unknown, and a wide column would make a character of each byte. */
export function warnOfTextAsBytes(statement: StatementHandle, rows: RowBlock, types: ParameterType[]): void {
  marksOf.get(statement)?.forEach((mark, index) => {
    const { sqlType } = types[index] ?? { sqlType: SqlType.WVARCHAR };
    if (mark.isTold || mark.textType || valueKind(sqlType) !== 'text' || isWideType(sqlType)) return;
    for (let row = 0; row < rows.rowCount && !mark.isTold; row++)
      mark.isTold = cellBytes(rows, row, index)?.some((byte) => byte > 0x7f);
    if (mark.isTold)
      tellUser(
        `Value ${index + 1} goes as UTF-8 bytes, since its column is unknown. In an NVARCHAR, its letters would be garbled.`,
      );
  });
}

export function refuseMisreadNumber(text: string, kind: ValueKind, mark: number): void {
  if (NUMBER_SHAPES[kind]?.test(text) === false)
    throw new WorkbenchError('data', `Value ${mark}, ${excerpt(text)}, is no number that the driver reads.`);
}
