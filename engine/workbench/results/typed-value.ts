// Values as people type them into a filter. What has two readings is refused, never guessed.
import { WorkbenchError } from '../../../shared/base/errors';
import { dialects, type DialectName } from '../../../shared/dialects';
import { isNumber } from '../../../shared/values/decimal';
import { fromHex } from '../../../shared/values/hex';
import { parseTemporal } from '../../../shared/values/temporal';
import { isNumericKind, type ValueKind } from '../../../shared/values/types';
import { excerpt } from '../../../shared/values/value-error';
import { isDate, specialNumber } from '../../../shared/values/value-shapes';
import { readNumber } from '../../formats/records/numbers';

const CLOCK = /^(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,12}))?)? ?([ap]m)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const DAY_AND_REST = /^(\d{1,4})([-./])(\d{1,2})\2(\d{1,4})(?:(?:T|,? +)(.+))?$/;

const truths: Record<string, string> = {
  true: '1',
  yes: '1',
  t: '1',
  1: '1',
  false: '0',
  no: '0',
  f: '0',
  0: '0',
};

function refuse(typed: string, cause: string): never {
  throw new WorkbenchError('data', `${excerpt(typed)} ${cause}`);
}

function typedNumber(typed: string): string {
  // The grid shows a point, so a single point is a decimal point.
  if (isNumber(typed) || specialNumber(typed)) return typed;
  const [withPoint, withComma] = (['.', ','] as const).map((decimalSymbol) =>
    readNumber(typed, { decimalSymbol, isDeclared: true }),
  );
  if (withPoint && withComma && withPoint !== withComma)
    refuse(typed, `has two meanings. Write ${withPoint} or ${withComma}.`);
  return withPoint ?? withComma ?? refuse(typed, 'is not a number. Write it as 1234.5 or 1234,5.');
}

function clockText(typed: string): string | undefined {
  const [, hours, minutes, seconds = '00', fraction, half, zone = ''] = CLOCK.exec(typed) ?? [];
  if (!hours || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const text = `${String(hour).padStart(2, '0')}:${minutes}:${seconds}${fraction ? `.${fraction}` : ''}${zone.toUpperCase()}`;
  return parseTemporal(text) && text;
}

function typedMoment(typed: string): string {
  const [, first = '', separator, middle = '', last = '', rest] = DAY_AND_REST.exec(typed) ?? [];
  const day = (year: string, month: string, date: string): string =>
    `${year}-${month.padStart(2, '0')}-${date.padStart(2, '0')}`;
  // No country puts the month first between dots.
  const readings =
    first.length === 4
      ? [day(first, middle, last)]
      : [day(last, middle, first), ...(separator === '.' ? [] : [day(last, first, middle)])];
  const [date, other] = new Set(readings.filter(isDate));
  const clock = rest && clockText(rest);
  if (!date || (rest && !clock))
    refuse(
      typed,
      'is not a date. Write it as 2025-06-30 or 30.06.2025, with a time such as 14:30 if you like.',
    );
  if (other) refuse(typed, `has two meanings. Write ${date} or ${other}.`);
  return clock ? `${date} ${clock}` : date;
}

/** The value as a column of this kind would give it. The error names the form that is wanted. */
export function readTypedValue(text: string, kind: ValueKind, dialect: DialectName): string {
  if (kind === 'text') return text;
  const typed = text.trim();
  if (isNumericKind(kind)) return typedNumber(typed);
  if (kind === 'boolean') {
    const word = typed.toLowerCase();
    return Object.hasOwn(truths, word)
      ? truths[word]!
      : refuse(typed, 'is neither true nor false. Write 1 or 0.');
  }
  if (kind === 'binary') {
    const hex = typed.replace(/^[0\\]x/i, '').toUpperCase();
    return fromHex(hex) ? hex : refuse(typed, 'is not binary. Write pairs of hex digits, such as 0x1F8B.');
  }
  if (kind !== 'time') return dialects[dialect].types.isOwnTemporal(typed, kind) ? typed : typedMoment(typed);
  const own = dialects[dialect].types.isOwnTemporal(typed, kind) ? typed : undefined;
  return clockText(typed) ?? own ?? refuse(typed, 'is not a time. Write it as 14:30 or 14:30:05.');
}
