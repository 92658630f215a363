import { WorkbenchError } from '../../base/errors';
import { dialects, type DialectName } from '../../dialects';
import { UNBOUNDED_TEXT } from '../../values/column-type';
import { fractionDigits, isSpelledAs, parseDecimal, toFixed, wholeDigits } from '../../values/decimal';
import { fromHex } from '../../values/hex';
import { shortestRealText } from '../../values/real';
import type { TableColumn } from '../../values/table';
import { parseTemporal } from '../../values/temporal';
import { isNumericKind, SqlType, type ValueKind } from '../../values/types';
import { excerpt } from '../../values/value-error';
import { isDate, specialNumber } from '../../values/value-shapes';
import { targetTypeOf } from '../generate/planned-column';
import { valueCheck } from '../type-names/value-check';
import { toCell, toValue, valueText, type Value } from './value';

const FORMS: Partial<Record<ValueKind, string>> = {
  integer: '1234',
  decimal: '1234.5',
  float: '1234.5',
  date: '2025-06-30',
  time: '14:30:00',
  timestamp: '2025-06-30 14:30:00',
  instant: '2025-06-30 14:30:00+02:00',
};

function refusal({ name }: TableColumn, cause: string): WorkbenchError {
  return new WorkbenchError('data', `${name}: ${cause}`);
}

function misfitOf(value: NonNullable<Value>, column: TableColumn, dialect: DialectName): string | undefined {
  const number = typeof value === 'string' ? parseDecimal(value) : undefined;
  // The digits that such a column shows are those of a value that it holds.
  const isShownReal =
    column.sqlType === SqlType.REAL &&
    number &&
    isSpelledAs(number, Number(shortestRealText(Math.fround(Number(value)))));
  return valueCheck(
    isShownReal ? column : UNBOUNDED_TEXT,
    targetTypeOf(column, dialect),
    dialect,
  )(toCell(value));
}

/** Fails unless the column takes the value and holds it exactly, as a copy would check it. */
export function checkValue(value: Value, column: TableColumn, dialect: DialectName): void {
  if (column.isComputed) throw refusal(column, 'the database computes this column.');
  if (value === null) {
    if (!column.nullable) throw refusal(column, 'this column cannot be NULL.');
    return;
  }
  const misfit = misfitOf(value, column, dialect);
  if (!misfit) return;
  const form = /^is not a (number|valid)/.test(misfit) && FORMS[column.kind];
  const consequence = form
    ? `. Write it as ${form}.`
    : `, so ${column.declaredType || column.typeName || 'the column'} cannot hold it exactly.`;
  throw refusal(column, `${excerpt(valueText(value))} ${misfit}${consequence}`);
}

function readCellText(text: string, column: TableColumn, dialect: DialectName): Value {
  const { kind } = column;
  const typed = text.trim();
  if (kind === 'text') return text;
  if (kind === 'binary') {
    const bytes = fromHex(typed.replace(/^0x/i, ''));
    if (bytes) return toValue(bytes);
    throw refusal(column, `${excerpt(text)} is not binary. Write pairs of hex digits, such as 0x1F8B.`);
  }
  if (kind === 'boolean') return typed.replace(/^true$/i, '1').replace(/^false$/i, '0');
  if (isNumericKind(kind)) {
    const number = parseDecimal(typed);
    // SQLite would keep a slip such as 12,50 as text.
    if (!number && !specialNumber(typed))
      throw refusal(column, `${excerpt(text)} is not a number. Write it as ${FORMS[kind]}.`);
    const isWhole = number && fractionDigits(number) === 0 && wholeDigits(number) <= 20;
    return kind === 'integer' && isWhole ? toFixed(number) : typed;
  }
  // Where a date is only text, its spelling is the user's.
  if (dialects[dialect].types.unenforced) return typed;
  const whole = typed
    .replace(/(?<=^\d{4}-\d\d-\d\d)T/, ' ')
    .replace(/(?<=^(\S+ )?\d\d:\d\d)(?=$|[Z+-])/, ':00');
  const hasClock = kind === 'timestamp' || kind === 'instant';
  return inShownZone(hasClock && isDate(whole) ? `${whole} 00:00:00` : whole, column, dialect);
}

/** Where a tab shows instants in UTC, one that is typed without an offset is in UTC too. */
export function inShownZone(text: string, { kind }: TableColumn, dialect: DialectName): string {
  if (kind !== 'instant' || !dialects[dialect].browsing?.instants) return text;
  const { date, time, zone } = parseTemporal(text) ?? {};
  return date && time && !zone ? `${text}+00:00` : text;
}

/** What was typed into a cell, as the value to store. The error says what is wanted instead. */
export function typedCell(text: string, column: TableColumn, dialect: DialectName): Value {
  const value = readCellText(text, column, dialect);
  checkValue(value, column, dialect);
  return value;
}
