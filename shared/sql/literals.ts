import { dialects, type DialectName } from '../dialects';
import type { Dialect } from '../dialects/dialect';
import { withBackslashEscapes } from '../dialects/sql-text';
import type { Cell } from '../values/column';
import { isTemporal } from '../values/column-type';
import { isNumber } from '../values/decimal';
import { toHex } from '../values/hex';
import { parseTemporal } from '../values/temporal';
import { isNumericKind, isWideType, type ValueKind } from '../values/types';
import { isDate, specialNumber, timeDigits, timestampDigits } from '../values/value-shapes';
import type { LiteralForms, SqlStyle } from './names';

/** Text made safe to stand between single quotes that someone else writes. */
export function escapeText(text: string, dialect: DialectName): string {
  return dialects[dialect].literals.escape(text);
}

function typedLiteral(text: string, kind: ValueKind, { literals, types }: Dialect): string | undefined {
  if (kind === 'instant') {
    const { date, zone } = parseTemporal(text) ?? {};
    return date && zone ? literals.temporal(types.spellInstant(text), kind) : undefined;
  }
  if (isNumericKind(kind)) {
    if (isNumber(text)) return literals.number(text, kind);
    const special = specialNumber(text);
    return special && literals.special(special);
  }
  if (kind === 'boolean') return text === '0' || text === '1' ? literals.boolean(text === '1') : undefined;
  if (!isTemporal(kind)) return undefined;
  const digits = kind === 'time' ? timeDigits(text) : timestampDigits(text);
  return digits === undefined ? undefined : literals.temporal(text, kind);
}

function measuredLiteral(
  cell: NonNullable<Cell>,
  kind: ValueKind,
  forms: LiteralForms,
  dialect: DialectName,
): string | undefined {
  if (typeof cell !== 'string') return forms.binary?.replace('$', toHex(cell));
  // Without an exponent it is a decimal, which not every database turns into the nearest float.
  if (kind === 'float' && /^-?\d+(\.\d+)?$/.test(cell)) return `${cell}E0`;
  if (typedLiteral(cell, kind, dialects[dialect]) !== undefined)
    return forms[kind === 'timestamp' && isDate(cell) ? 'date' : kind]?.replace('$', cell);
  const { text } = dialects[dialect].literals;
  return forms.backslashEscapes ? text(withBackslashEscapes(cell)) : undefined;
}

/**
 * A value as SQL. One that is not of its `kind` is written as text, so nothing can break out.
 * Where a dialect has no way to write a value (NaN, NUL), the nearest stands in; `valueCheck` reports those.
 */
export function literal(cell: Cell, kind: ValueKind, dialect: DialectName, forms?: LiteralForms): string {
  if (cell === null) return 'NULL';
  const { literals } = dialects[dialect];
  const measured = forms && measuredLiteral(cell, kind, forms, dialect);
  if (measured) return measured;
  if (typeof cell !== 'string') return literals.binary(toHex(cell));
  return typedLiteral(cell, kind, dialects[dialect]) ?? literals.text(cell);
}

/** A value as SQL for a column of this type, in the forms that the database was found to read. */
export function columnLiteral(cell: Cell, kind: ValueKind, sqlType: number, style: SqlStyle): string {
  const { dialect, literalForms } = style;
  const isEscaped = literalForms?.wideEscapes && kind === 'text' && isWideType(sqlType);
  if (!isEscaped || typeof cell !== 'string' || !/[\x80-\uffff]/.test(cell))
    return literal(cell, kind, dialect, literalForms);
  const escape = (unit: string): string => `\\x${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  // A wide literal may hold only some thousands of characters.
  return cell
    .match(/[^]{1,4000}/g)!
    .map((piece) => `N${literal(piece, kind, dialect, literalForms).replace(/[\x80-\uffff]/g, escape)}`)
    .join(' ||\n');
}
