// A look at a value's bytes that spares most values `valueCheck`. It never passes one that the check would refuse.
import { dialects, type DialectName } from '../../dialects';
import { integerBits, type ColumnType } from '../../values/column-type';
import { isAllIn, PlainMoment, PlainNumber, type BytesTest } from '../../values/plain-bytes';
import { isNumericKind, SqlType } from '../../values/types';

const BLANK = 0x20;
const notNul = new Uint8Array(256).fill(1, 1);
const asciiButNul = new Uint8Array(256).fill(1, 1, 0x80);
const number = new PlainNumber();
const moment = new PlainMoment();

export const neverSure: BytesTest = () => false;

/** A byte that is no UTF-8 would be read as three. */
function textFit({ size }: ColumnType): BytesTest {
  return (bytes, start, end) =>
    end > start &&
    bytes[end - 1] !== BLANK &&
    (size === 0 || end - start <= size) &&
    isAllIn(size === 0 || (end - start) * 3 <= size ? notNul : asciiButNul, bytes, start, end);
}

function numberFit({ kind, sqlType, size, decimalDigits, unsigned }: ColumnType): BytesTest {
  if (kind === 'integer') {
    const limit = 2 ** (integerBits(sqlType) - 1);
    const least = unsigned ? 0 : -limit;
    return (bytes, start, end) =>
      number.read(bytes, start, end) && number.scale === 0 && number.units >= least && number.units < limit;
  }
  if (sqlType === SqlType.REAL) return neverSure;
  const isBounded = kind === 'decimal' && size > 0;
  return (bytes, start, end) =>
    number.read(bytes, start, end) &&
    (!isBounded || (number.fractionDigits <= decimalDigits && number.wholeDigits <= size - decimalDigits));
}

function momentFit({ kind, decimalDigits }: ColumnType): BytesTest {
  return (bytes, start, end) =>
    moment.read(bytes, start, end) &&
    (kind === 'date' ? !moment.hasTime : moment.fractionDigits <= decimalDigits);
}

/** For the arguments of `valueCheck`. Undefined where the database has a rule of its own, which may refuse even a null. */
export function sureFit(
  source: ColumnType,
  target: ColumnType & { declaredType?: string; nullable?: boolean },
  dialect: DialectName,
): BytesTest | undefined {
  const { unenforced, ownCheck } = dialects[dialect].types;
  const declaredType = target.declaredType?.trim() ?? '';
  if (ownCheck?.(declaredType, source, target.nullable ?? true)) return undefined;
  if (source.kind === 'binary') return neverSure;
  if (unenforced) {
    if (unenforced.storesText(declaredType)) return () => true;
    return (bytes, start, end) => number.read(bytes, start, end) || moment.read(bytes, start, end);
  }
  if (target.kind === 'text') return textFit(target);
  if (target.kind === 'boolean')
    return (bytes, start, end) => end - start === 1 && (bytes[start]! | 1) === 0x31;
  if (isNumericKind(target.kind)) return numberFit(target);
  return target.kind === 'date' || target.kind === 'timestamp' ? momentFit(target) : neverSure;
}
