import { dialects, type DialectName } from '../../dialects';
import type { Dialect } from '../../dialects/dialect';
import type { Cell } from '../../values/column';
import type { ColumnType } from '../../values/column-type';
import { decimalMisfit, floatMisfit, integerCheck, type TextCheck } from '../../values/number-fit';
import { SqlType } from '../../values/types';
import { specialNumber } from '../../values/value-shapes';
import { clockMisfit } from './clock-fit';

/** Says why a column would not hold a value exactly, as words that follow "the value". */
type ValueCheck = (cell: Cell) => string | undefined;

/**
 * The check for one target column: a `PlannedColumn`'s `target`, or a column of `describeTable`.
 * @param source The type that the values come from.
 */
export function valueCheck(
  source: ColumnType,
  target: ColumnType & { declaredType?: string; nullable?: boolean },
  dialect: DialectName,
): ValueCheck {
  const rules = dialects[dialect];
  const { unenforced, emptyIsNull } = rules.types;
  const check = unenforced?.check(source, target.declaredType ?? '') ?? textCheck(source, target, rules);
  const own = rules.types.ownCheck?.(target.declaredType?.trim() ?? '', source, target.nullable ?? true);
  return (cell) => {
    if (cell === null) return own?.(cell);
    if (typeof cell === 'string') return own?.(cell) ?? check(cell);
    if (unenforced) return undefined;
    if (target.kind !== 'binary') return 'is binary';
    if (cell.length === 0 && emptyIsNull) return becomesNull(rules);
    return own?.(cell) ?? bytesMisfit(cell.length, target);
  };
}

function bytesMisfit(length: number, { size, sqlType }: ColumnType): string | undefined {
  if (size > 0 && length > size) return `is longer than ${size} bytes`;
  return sqlType === SqlType.BINARY && length < size
    ? `is shorter than ${size} bytes, and would be padded`
    : undefined;
}

/** A code such as 007 is no number, although it reads as one. */
function keepingCodes(source: ColumnType, check: TextCheck): TextCheck {
  if (source.kind !== 'text') return check;
  return (text) => check(text) ?? (/^[+-]?0\d/.test(text) ? 'would lose its leading zeros' : undefined);
}

const becomesNull = ({ label }: Dialect): string => `is empty, which ${label} stores as NULL`;

function textCheck(source: ColumnType, target: ColumnType, dialect: Dialect): TextCheck {
  const isFixed = ({ sqlType }: ColumnType): boolean => sqlType === SqlType.CHAR || sqlType === SqlType.WCHAR;
  // The blanks at the end of another CHAR are only its padding.
  const losesBlanks = dialect.types.stripsPadding && isFixed(target) && !isFixed(source);
  switch (target.kind) {
    case 'text':
      return (text) =>
        losesBlanks && text.endsWith(' ')
          ? 'ends in a blank, which would be dropped'
          : textMisfit(text, target, dialect);
    case 'binary':
      return (text) =>
        text === '' && dialect.types.emptyIsNull
          ? becomesNull(dialect)
          : bytesMisfit(byteLength(text), target);
    case 'boolean':
      return (text) => (/^(0|1|true|false)$/i.test(text) ? undefined : 'is neither 0 nor 1');
    case 'integer':
      return keepingCodes(source, integerCheck(target));
    case 'decimal':
    case 'float':
      return keepingCodes(source, (text) => {
        const special = specialNumber(text);
        if (special) return dialect.types.holdsSpecial(special, target) ? undefined : `is ${special}`;
        if (target.kind === 'decimal') return decimalMisfit(text, target);
        return floatMisfit(text, source, target.sqlType === SqlType.REAL);
      });
    default:
      return (text) => clockMisfit(text, target, dialect);
  }
}

function textMisfit(text: string, target: ColumnType, dialect: Dialect): string | undefined {
  const { size, sqlType } = target;
  const { types } = dialect;
  if (text === '' && types.emptyIsNull) return becomesNull(dialect);
  if (!types.holdsNul && text.includes('\0')) return 'holds a NUL character';
  if (size === 0 || text.length * 3 <= size || sqlType === SqlType.GUID) return undefined;
  const unit = types.lengthUnit(target);
  if (unit === 'bytes') return bytesMisfit(byteLength(text), target);
  const isLonger = text.length > size && (unit === 'utf16' || [...text].length > size);
  return isLonger ? `is longer than ${size} characters` : undefined;
}

const byteLength = (text: string): number => new TextEncoder().encode(text).length;
