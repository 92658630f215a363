import { dialects, type DialectName } from '../../dialects';
import type { Dialect } from '../../dialects/dialect';
import type { Cell } from '../../values/column';
import type { ColumnType } from '../../values/column-type';
import { decimalMisfit, floatMisfit, integerCheck, type TextCheck } from '../../values/number-fit';
import { SqlType } from '../../values/types';
import { specialNumber, timeDigits, timestampDigits } from '../../values/value-shapes';

/** Says why a column would not hold a value exactly, as words that follow "the value". */
type ValueCheck = (cell: Cell) => string | undefined;

/**
 * The check for one target column: a `PlannedColumn`'s `target`, or a column of `describeTable`.
 * @param source The type that the values come from.
 */
export function valueCheck(
  source: ColumnType,
  target: ColumnType & { declaredType?: string },
  dialect: DialectName,
): ValueCheck {
  const rules = dialects[dialect];
  const { unenforced, emptyIsNull } = rules.types;
  const check = unenforced?.check(source, target.declaredType ?? '') ?? textCheck(source, target, rules);
  return (cell) => {
    if (cell === null) return undefined;
    if (typeof cell === 'string') return check(cell);
    if (unenforced) return undefined;
    if (target.kind !== 'binary') return 'is binary';
    if (cell.length === 0 && emptyIsNull) return becomesNull(rules);
    return target.size > 0 && cell.length > target.size ? `is longer than ${target.size} bytes` : undefined;
  };
}

const becomesNull = ({ label }: Dialect): string => `is empty, which ${label} stores as NULL`;

function textCheck(source: ColumnType, target: ColumnType, dialect: Dialect): TextCheck {
  if (target.kind === 'instant') {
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
        if (special) return dialect.types.holdsSpecial(special, target) ? undefined : `is ${special}`;
        if (target.kind === 'decimal') return decimalMisfit(text, target);
        return floatMisfit(text, source, target.sqlType === SqlType.REAL);
      };
    default:
      return (text) => temporalMisfit(text, target, dialect);
  }
}

function textMisfit(text: string, target: ColumnType, dialect: Dialect): string | undefined {
  const { size, sqlType, kind } = target;
  const { types } = dialect;
  if (text === '' && types.emptyIsNull) return becomesNull(dialect);
  if (!types.holdsNul && text.includes('\0')) return 'holds a NUL character';
  if (size === 0 || text.length * 3 <= size || sqlType === SqlType.GUID) return undefined;
  const unit = kind === 'binary' ? 'bytes' : types.lengthUnit(target);
  if (unit === 'bytes') {
    return new TextEncoder().encode(text).length > size ? `is longer than ${size} bytes` : undefined;
  }
  const isLonger = text.length > size && (unit === 'utf16' || [...text].length > size);
  return isLonger ? `is longer than ${size} characters` : undefined;
}

function temporalMisfit(text: string, target: ColumnType, dialect: Dialect): string | undefined {
  const digits = target.kind === 'time' ? timeDigits(text) : timestampDigits(text);
  if (digits === undefined) {
    return dialect.types.isOwnTemporal(text, target.kind) ? undefined : `is not a valid ${target.kind}`;
  }
  if (target.kind !== 'date') return fractionMisfit(digits, target);
  return /[1-9]/.test(text.slice(10)) ? 'has a time of day' : undefined;
}

function fractionMisfit(digits: number, { decimalDigits }: ColumnType): string | undefined {
  return digits > decimalDigits ? `has more than ${decimalDigits} digits after the seconds` : undefined;
}
