import type { DialectName } from '../../dialects';
import { sqliteAffinity } from '../../dialects/declared-type';
import type { Cell } from '../../values/column';
import { type ColumnType, integerBits, ZONED_TIMESTAMP } from '../../values/column-type';
import {
  fractionDigits,
  isNumber,
  isSpelledAs,
  parseDecimal,
  scaledInteger,
  wholeDigits,
} from '../../values/decimal';
import { SqlType } from '../../values/types';
import { specialNumber, timeDigits, timestampDigits } from '../../values/value-shapes';

/** Says why a column would not hold a value exactly, as words that follow "the value". */
type ValueCheck = (cell: Cell) => string | undefined;
type TextCheck = (text: string) => string | undefined;

const NOT_A_NUMBER = 'is not a number';
const DOUBLE_DIGITS = 15;
const SINGLE_DIGITS = 6;

/**
 * The check for one target column: a `PlannedColumn`'s `target`, or a column of `describeTable`.
 * @param source The type that the values come from.
 */
export function valueCheck(
  source: ColumnType,
  target: ColumnType & { declaredType?: string },
  dialect: DialectName,
): ValueCheck {
  const isSqlite = dialect === 'sqlite';
  const check = isSqlite
    ? affinityCheck(source, target.declaredType ?? '')
    : textCheck(source, target, dialect);
  return (cell) => {
    if (cell === null) return undefined;
    if (typeof cell === 'string') return check(cell);
    if (isSqlite) return undefined;
    if (target.kind !== 'binary') return 'is binary';
    if (cell.length === 0 && dialect === 'oracle') return 'is empty, which Oracle stores as NULL';
    return target.size > 0 && cell.length > target.size ? `is longer than ${target.size} bytes` : undefined;
  };
}

function textCheck(source: ColumnType, target: ColumnType, dialect: DialectName): TextCheck {
  if (target.sqlType === ZONED_TIMESTAMP) {
    return (text) => fractionMisfit(/\.(\d*[1-9])/.exec(text)?.[1]?.length ?? 0, target);
  }
  switch (target.kind) {
    case 'text':
    case 'binary':
      return (text) => textMisfit(text, target, dialect);
    case 'boolean':
      return (text) => (/^(0|1|true|false)$/i.test(text) ? undefined : 'is neither 0 nor 1');
    case 'integer':
      return integerCheck(target);
    case 'decimal':
    case 'float':
      return (text) => {
        const special = specialNumber(text);
        if (special) return holdsSpecial(special, target, dialect) ? undefined : `is ${special}`;
        if (target.kind === 'decimal') return decimalMisfit(text, target);
        return floatMisfit(text, source, target.sqlType === SqlType.REAL);
      };
    default:
      return (text) => temporalMisfit(text, target, dialect);
  }
}

function holdsSpecial(special: string, target: ColumnType, dialect: DialectName): boolean {
  if (dialect === 'oracle') return target.kind === 'float';
  return dialect === 'postgresql' && (target.kind === 'float' || target.size === 0 || special === 'NaN');
}

function textMisfit(
  text: string,
  { size, sqlType, kind }: ColumnType,
  dialect: DialectName,
): string | undefined {
  if (text === '' && dialect === 'oracle') return 'is empty, which Oracle stores as NULL';
  if ((dialect === 'postgresql' || dialect === 'ansi') && text.includes('\0')) return 'holds a NUL character';
  if (size === 0 || text.length * 3 <= size || sqlType === SqlType.GUID) return undefined;
  const countsBytes =
    kind === 'binary' || dialect === 'db2' || (dialect === 'mysql' && sqlType === SqlType.WLONGVARCHAR);
  if (countsBytes) {
    return new TextEncoder().encode(text).length > size ? `is longer than ${size} bytes` : undefined;
  }
  const countsUtf16 = dialect === 'sqlserver' || dialect === 'access';
  const isLonger = text.length > size && (countsUtf16 || [...text].length > size);
  return isLonger ? `is longer than ${size} characters` : undefined;
}

function integerCheck({ sqlType, unsigned }: ColumnType): TextCheck {
  const bits = integerBits(sqlType);
  const wrap = unsigned ? BigInt.asUintN : BigInt.asIntN;
  const surelyFitting = new RegExp(`^\\d{1,${Math.floor((bits - 1) * Math.log10(2))}}$`);
  return (text) => {
    if (surelyFitting.test(text)) return undefined;
    const number = parseDecimal(text);
    if (!number) return NOT_A_NUMBER;
    if (fractionDigits(number) > 0) return 'is not a whole number';
    if (wholeDigits(number) > 20) return 'is out of range';
    const value = scaledInteger(number, 0);
    return wrap(bits, value) === value ? undefined : 'is out of range';
  };
}

function decimalMisfit(text: string, { size, decimalDigits }: ColumnType): string | undefined {
  const number = parseDecimal(text);
  if (!number) return NOT_A_NUMBER;
  if (size === 0) return undefined;
  if (fractionDigits(number) > decimalDigits) return `has more than ${decimalDigits} digits after the point`;
  const whole = size - decimalDigits;
  return wholeDigits(number) > whole ? `has more than ${whole} digits before the point` : undefined;
}

function floatMisfit(text: string, source: ColumnType, isSingle: boolean): string | undefined {
  const number = parseDecimal(text);
  if (!number) return NOT_A_NUMBER;
  if (source.kind === 'float' && (!isSingle || source.sqlType === SqlType.REAL)) return undefined;
  const { length } = number.digits;
  const stored = isSingle ? Math.fround(Number(text)) : Number(text);
  if (!Number.isFinite(stored) || (stored === 0 && length > 0)) return 'is out of range';
  if (length <= (isSingle ? SINGLE_DIGITS : DOUBLE_DIGITS)) return undefined;
  return isSpelledAs(number, stored) ? undefined : 'has more digits than a floating-point number keeps';
}

function temporalMisfit(text: string, target: ColumnType, dialect: DialectName): string | undefined {
  const digits = target.kind === 'time' ? timeDigits(text) : timestampDigits(text);
  if (digits === undefined) {
    return isOwnTemporal(text, target, dialect) ? undefined : `is not a valid ${target.kind}`;
  }
  if (target.kind !== 'date') return fractionMisfit(digits, target);
  return /[1-9]/.test(text.slice(10)) ? 'has a time of day' : undefined;
}

/** Values outside the calendar and the clock that one database has for itself. */
function isOwnTemporal(text: string, { kind }: ColumnType, dialect: DialectName): boolean {
  if (dialect === 'postgresql') {
    return kind === 'time' ? text === '24:00:00' : /^-?infinity$|^\d{5,}-\d\d-| BC$/.test(text);
  }
  if (dialect !== 'mysql') return false;
  return (kind === 'time' ? /^-?\d{2,3}:\d\d:\d\d/ : /^(0000-|\d{4}-00-|\d{4}-\d\d-00)/).test(text);
}

function fractionMisfit(digits: number, { decimalDigits }: ColumnType): string | undefined {
  return digits > decimalDigits ? `has more than ${decimalDigits} digits after the seconds` : undefined;
}

/** SQLite refuses nothing, but turns whatever looks like a number into one if the column leans that way. */
function affinityCheck(source: ColumnType, declaredType: string): TextCheck {
  const affinity = sqliteAffinity(declaredType);
  const fitsInteger = integerCheck({ ...source, sqlType: SqlType.BIGINT, unsigned: false });
  return (text) => {
    if (affinity === 'text' || (affinity === 'none' && source.kind === 'text')) return undefined;
    if (source.kind !== 'text' && specialNumber(text) === 'NaN') return 'is NaN';
    if (!isNumber(text)) return undefined;
    if (source.kind === 'text' && /^\+|^-?0\d/.test(text)) return 'would be turned into a number';
    if (affinity !== 'real' && /^-?\d+$/.test(text) && !fitsInteger(text)) return undefined;
    return floatMisfit(text, source, false);
  };
}
