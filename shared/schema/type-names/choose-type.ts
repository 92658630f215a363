import { WorkbenchError } from '../../base/errors';
import { dialects, type DialectName } from '../../dialects';
import { readDeclaredType } from '../../dialects/declared-type';
import { columnType, hasClock, UNBOUNDED_TEXT, type ColumnType } from '../../values/column-type';
import { TYPE_CODES, typeKeyOf, type TypeKey } from '../../values/type-keys';
import { SqlType, sqlTypeName } from '../../values/types';
import { fillTypeName, takesSize, type TypeNames } from './type-names';

/** A type in the target's words, and what it holds. */
export interface TargetType extends ColumnType {
  declaredType: string;
}

export interface TypeChoice {
  target: TargetType;
  /** The row of the type-name table that gave the name. */
  key: TypeKey;
  note?: string;
}

/** Types that hold the same values, each followed by those that hold more. */
const ladders: TypeKey[][] = [
  ['SQL_WCHAR', 'SQL_CHAR', 'SQL_WVARCHAR', 'SQL_VARCHAR', 'SQL_WLONGVARCHAR', 'SQL_LONGVARCHAR'],
  ['SQL_BIT', 'SQL_TINYINT', 'SQL_SMALLINT', 'SQL_INTEGER', 'SQL_BIGINT'],
  ['SQL_REAL', 'SQL_DOUBLE', 'SQL_FLOAT'],
  ['SQL_BINARY', 'SQL_VARBINARY', 'SQL_LONGVARBINARY'],
  ['SQL_TYPE_DATE', 'SQL_TYPE_TIMESTAMP'],
];

const twins: Partial<Record<TypeKey, TypeKey>> = {
  SQL_VARCHAR: 'SQL_WVARCHAR',
  SQL_LONGVARCHAR: 'SQL_WLONGVARCHAR',
  SQL_DECIMAL: 'SQL_NUMERIC',
  SQL_NUMERIC: 'SQL_DECIMAL',
  SQL_FLOAT: 'SQL_DOUBLE',
};

const DIGITS_OF_UNSIGNED_BIGINT = 20;
/** Enough for a GUID, a double, or a timestamp with twelve digits and an offset. */
const SHORT_TEXT = 40;

/** The narrowest type of the table that holds every value of `source`; failing that, text. */
export function chooseType(source: ColumnType, { types, dialect }: TypeNames): TypeChoice {
  const fill = (key: TypeKey, wanted: ColumnType, name = types[key]!.name): TypeChoice => {
    const declaredType = fillTypeName(name, wanted.size, wanted.decimalDigits);
    const assumed = columnType(TYPE_CODES[key], wanted.size, wanted.decimalDigits);
    const target = { ...(readDeclaredType(declaredType, dialect) ?? assumed), declaredType };
    const { maxSize = 0, maxScale = Infinity } = types[key]!;
    target.decimalDigits = Math.min(target.decimalDigits, maxScale);
    if (target.kind !== 'decimal') target.size ||= maxSize;
    return { key, target };
  };
  const firstHolding = (wanted: ColumnType): TypeChoice | undefined => {
    const key = candidates(wanted).find((key) => {
      if (!types[key]) return false;
      const { name, maxSize = Infinity, maxScale = Infinity } = types[key];
      const isSized = ['text', 'binary', 'decimal'].includes(wanted.kind) && hasSize(wanted.sqlType);
      if (
        isSized &&
        (wanted.size === 0
          ? takesSize(name) ||
            (!isLong(key) &&
              (maxSize < Infinity ||
                wanted.kind === 'decimal' ||
                candidates(wanted).some((other) => isLong(other) && types[other])))
          : wanted.size > maxSize)
      )
        return false;
      return wanted.decimalDigits <= maxScale;
    });
    return key && fill(key, wanted);
  };
  const widest = (wanted: ColumnType): TypeChoice | undefined => {
    const key = candidates(wanted).findLast((key) => types[key]);
    if (!key) return undefined;
    const size = types[key]!.maxSize ?? (wanted.kind === 'decimal' ? 38 : 255);
    const scale = wanted.kind === 'decimal' ? Math.min(types[key]!.maxScale ?? size, size >> 1) : 0;
    const choice = fill(key, columnType(wanted.sqlType, size, scale));
    return { ...choice, note: `The source allows values that ${choice.target.declaredType} cannot hold.` };
  };

  const wanted = withoutSign(source);
  const exact = firstHolding(wanted) ?? (isWhole(wanted) ? firstHolding(asDecimal(wanted)) : undefined);
  if (exact) return exact;
  if (wanted.kind === 'decimal' && wanted.size === 0 && !dialects[dialect].types.unenforced) {
    const key = candidates(wanted).find((key) => types[key]);
    if (key && dialects[dialect].types.openDecimals) {
      return fill(key, wanted, types[key]!.name.replace(/\s*\(.*\{.*\)/, ''));
    }
    if (key) return widest(wanted)!;
  }
  const isPlain = wanted.kind === 'binary' || (wanted.kind === 'text' && hasSize(wanted.sqlType));
  const text = isPlain ? wanted : asText(wanted, dialect);
  const choice = firstHolding(text) ?? widest(text);
  if (!choice) {
    throw new WorkbenchError(
      'data',
      `The type names have no entry that holds ${sqlTypeName(source.sqlType)}.`,
    );
  }
  if (isPlain || wanted.sqlType === SqlType.GUID) return choice;
  return {
    ...choice,
    note: `No type of the target holds ${describe(wanted)} exactly, so it is stored as text.`,
  };
}

function candidates({ sqlType }: ColumnType): TypeKey[] {
  const key = typeKeyOf(sqlType)!;
  const ladder = ladders.find((keys) => keys.includes(key)) ?? [key];
  const twin = twins[key];
  return [key, ...(twin ? [twin] : []), ...ladder.slice(ladder.indexOf(key) + 1)];
}

const isLong = (key: TypeKey): boolean => key.includes('LONG');
const hasSize = (sqlType: number): boolean => sqlType !== SqlType.GUID;
const isWhole = ({ kind }: ColumnType): boolean => kind === 'integer' || kind === 'boolean';

/** Also clears the sizes and digits that mean nothing for the type. */
function withoutSign(type: ColumnType): ColumnType {
  const { sqlType, kind, size, decimalDigits } = type;
  if (typeKeyOf(sqlType) === undefined) return UNBOUNDED_TEXT;
  if (kind === 'decimal') return columnType(sqlType, size && Math.max(size, decimalDigits), decimalDigits);
  if (hasClock(kind)) {
    return columnType(sqlType, 0, decimalDigits);
  }
  if (kind === 'text' || kind === 'binary') return columnType(sqlType, size);
  if (kind !== 'integer' || !type.unsigned) return columnType(sqlType);
  const wider = candidates(type)[1];
  return wider ? columnType(TYPE_CODES[wider]) : columnType(SqlType.DECIMAL, DIGITS_OF_UNSIGNED_BIGINT);
}

function asDecimal({ sqlType }: ColumnType): ColumnType {
  return columnType(SqlType.DECIMAL, sqlType === SqlType.BIGINT ? 19 : 10);
}

function asText({ kind, size }: ColumnType, dialect: DialectName): ColumnType {
  if (dialects[dialect].types.unenforced || (kind === 'decimal' && size === 0)) return UNBOUNDED_TEXT;
  // A sign, a leading zero and the point.
  return columnType(SqlType.WVARCHAR, kind === 'decimal' ? size + 3 : SHORT_TEXT);
}

function describe({ kind, size, decimalDigits }: ColumnType): string {
  if (kind === 'instant') return 'a timestamp with its time zone';
  if (kind === 'decimal') return size === 0 ? 'a decimal of any length' : `a number of ${size} digits`;
  return decimalDigits > 0 ? `a ${kind} with ${decimalDigits} digits after the seconds` : `this ${kind}`;
}
