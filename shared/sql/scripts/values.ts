import { WorkbenchError } from '../../base/errors';
import { cellText } from '../../values/cell-text';
import type { Cell } from '../../values/column';
import {
  fractionDigits,
  isNumber,
  parseDecimal,
  scaledInteger,
  toFixed,
  wholeDigits,
} from '../../values/decimal';
import { fromHex } from '../../values/hex';
import { shortestRealText } from '../../values/real';
import {
  formatInterval,
  formatMoment,
  fractionText,
  MAX_LEADING_FIELD,
  parseInterval,
  parseMoment,
} from './temporal';
import type { Layout, ScriptType } from './types';

export interface Value {
  type: ScriptType;
  cell: Cell;
}

/** A type, with the size and scale that a declaration may add. */
export interface SizedType {
  type: ScriptType;
  size?: number;
  scale?: number;
}

export const MAX_PRECISION = 38;
const SHOWN_CHARACTERS = 200;
const guidPattern = /^\{?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\}?$/i;

export function typeLabel({ type, size, scale }: SizedType): string {
  return size === undefined ? type.name : `${type.name}(${scale === undefined ? size : `${size},${scale}`})`;
}

export function isNumberType({ layout }: ScriptType): boolean {
  return ['integer', 'float', 'numeric', 'bit'].includes(layout.kind);
}

/** As a script would write it, cut short if it is long. */
export function describeValue({ type, cell }: Value): string {
  if (cell === null) return 'NULL';
  const text = cellText(cell.slice(0, SHOWN_CHARACTERS));
  const unit = typeof cell === 'string' ? 'characters' : 'bytes';
  const rest = cell.length > SHOWN_CHARACTERS ? `… (${cell.length.toLocaleString('en-US')} ${unit})` : '';
  if (typeof cell !== 'string') return `0x${text}${rest}`;
  return (isNumberType(type) && isNumber(text) ? text : `'${text.replaceAll("'", "''")}'`) + rest;
}

/** The shortest digits that read back as this number. */
export function formatFloat(number: number, bytes: 4 | 8): string {
  if (Object.is(number, -0)) return '-0';
  return bytes === 4 && Number.isFinite(number) ? shortestRealText(number) : String(number);
}

/** A lone first digit is the low half of a byte. */
export function parseBytes(text: string): Uint8Array | undefined {
  return fromHex(text.length % 2 === 0 ? text : `0${text}`) ?? undefined;
}

export function parseGuid(text: string): string | undefined {
  return guidPattern.exec(text)?.[1]!.toUpperCase();
}

function integerRange(layout: Layout): [bigint, bigint] {
  if (layout.kind !== 'integer') return [0n, 1n];
  const count = 1n << BigInt(layout.bytes * 8);
  return layout.signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

function toInteger(text: string, layout: Layout): string | undefined {
  const number = parseDecimal(text);
  if (!number || fractionDigits(number) > 0 || wholeDigits(number) > 20) return undefined;
  const whole = scaledInteger(number, 0);
  const [min, max] = integerRange(layout);
  return whole >= min && whole <= max ? String(whole) : undefined;
}

function toFloat(text: string, bytes: 4 | 8): string | undefined {
  if (/^(NaN|-?Infinity)$/.test(text)) return text;
  const exact = parseDecimal(text);
  const number = bytes === 4 ? Math.fround(Number(text)) : Number(text);
  const isLost = !Number.isFinite(number) || (number === 0 && exact?.digits !== '');
  return exact && !isLost ? formatFloat(number, bytes) : undefined;
}

function toNumeric(text: string, { size = MAX_PRECISION, scale }: SizedType): string | undefined {
  const number = parseDecimal(text);
  if (!number) return undefined;
  // Zeros at the end are kept while there is room, because the driver is told the scale.
  const written = Math.min(/\.(\d*)$/.exec(text)?.[1]!.length ?? 0, size - wholeDigits(number));
  const decimals = scale ?? Math.max(written, fractionDigits(number));
  const fits = fractionDigits(number) <= decimals && wholeDigits(number) + decimals <= size;
  return fits ? toFixed(number, decimals) : undefined;
}

function toMoment(text: string, layout: Layout): string | undefined {
  const moment = parseMoment(text);
  if (!moment || moment.hasDate === (layout.kind === 'time')) return undefined;
  if (fractionText(moment.nanoseconds).length > (layout.kind === 'timestamp' ? layout.fractionDigits : 0)) {
    return undefined;
  }
  if (layout.kind !== 'date') return formatMoment(moment, layout.kind === 'time' ? 'time' : 'timestamp');
  return moment.fields.slice(3).some(Boolean) ? undefined : formatMoment(moment, 'date');
}

function convertCell(cell: NonNullable<Cell>, target: SizedType): Cell | undefined {
  const { layout } = target.type;
  if (layout.kind === 'text' || layout.kind === 'binary') {
    const held = layout.kind === 'text' ? cellText(cell) : typeof cell === 'string' ? parseBytes(cell) : cell;
    if (held === undefined || target.size === undefined || held.length <= target.size) return held;
    return typeof held === 'string' && [...held].length <= target.size ? held : undefined;
  }
  if (typeof cell !== 'string') return undefined;
  const text = cell.trim();
  switch (layout.kind) {
    case 'integer':
    case 'bit':
      return toInteger(text, layout);
    case 'float':
      return toFloat(text, layout.bytes);
    case 'numeric':
      return toNumeric(text, target);
    case 'guid':
      return parseGuid(text);
    case 'interval': {
      const interval = parseInterval(text, layout);
      return interval && formatInterval(interval, layout);
    }
    default:
      return toMoment(text, layout);
  }
}

function whatFits({ type: { layout }, size, scale }: SizedType): string {
  switch (layout.kind) {
    case 'text':
      return `up to ${size} characters`;
    case 'binary':
      return `${size === undefined ? '' : `up to ${size} `}bytes written as hex digits`;
    case 'integer':
    case 'bit':
      return `whole numbers from ${integerRange(layout).join(' to ')}`;
    case 'float':
      return `0 and numbers from ±${layout.bytes === 4 ? '1e-45 to ±3.4028235e38' : '5e-324 to ±1.7976931348623157e308'}`;
    case 'numeric':
      return `numbers of up to ${size ?? MAX_PRECISION} digits${scale === undefined ? '' : `, ${scale} of them after the point`}`;
    case 'guid':
      return 'hex digits in groups of 8-4-4-4-12';
    case 'date':
      return 'dates from 0001-01-01 to 9999-12-31';
    case 'time':
      return 'times from 00:00:00 to 23:59:59';
    case 'timestamp':
      return `timestamps from 0001-01-01 00:00:00 to 9999-12-31 23:59:59.${'9'.repeat(layout.fractionDigits)}`;
    case 'interval': {
      const fields = [0, 11, 0, 23, 59, 59].map((limit, at) =>
        at === layout.first ? MAX_LEADING_FIELD : limit,
      );
      return `intervals up to ±${formatInterval({ fields, nanoseconds: 999_999_999, negative: false }, layout)}`;
    }
  }
}

/** Undefined where the type cannot hold the value. Only FLOAT and DOUBLE round. */
export function tryConvert({ cell }: Value, target: SizedType): Value | undefined {
  const converted = cell === null ? null : convertCell(cell, target);
  return converted === undefined ? undefined : { type: target.type, cell: converted };
}

export function convert(value: Value, target: SizedType): Value {
  const converted = tryConvert(value, target);
  if (converted) return converted;
  const message = `${describeValue(value)} does not fit ${typeLabel(target)}, which holds ${whatFits(target)}.`;
  throw new WorkbenchError('data', message);
}
