import { escapeContent, notInXml } from '../../../shared/formats/encoding/markup';
import { Piece, type ByteText } from '../../../shared/values/byte-text';
import { PlainMoment, PlainNumber, printableBut } from '../../../shared/values/plain-bytes';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell, Column } from '../../../shared/values/column';
import { fractionDigits, parseDecimal } from '../../../shared/values/decimal';
import { daysSince1970, isMidnight, parseTemporal, secondOfDay } from '../../../shared/values/temporal';
import { isNumericKind } from '../../../shared/values/types';

const SIGNIFICANT_DIGITS = 15;
const LARGEST_EXPONENT = 307;
const SERIAL_OF_1970 = 25_569;
/** 1 March 1900. Programs disagree on the days before, as Excel takes 1900 for a leap year. */
const FIRST_SAFE_SERIAL = 61;

const temporalFormats = [
  'yyyy-mm-dd',
  'hh:mm:ss',
  'hh:mm:ss.000',
  'yyyy-mm-dd hh:mm:ss',
  'yyyy-mm-dd hh:mm:ss.000',
];
const fixedFormats = Array.from({ length: SIGNIFICANT_DIGITS + 1 }, (_, scale) => (0).toFixed(scale));

/** The workbook's number formats. Its styles are plain, heading, marked text, and then one for each of these. */
export const numberFormats = [...temporalFormats, ...fixedFormats];
export const Style = { PLAIN: 0, HEADING: 1, MARKED_TEXT: 2 } as const;

function styleOf(format: string | undefined): number {
  return format === undefined ? Style.PLAIN : 3 + numberFormats.indexOf(format);
}

/** A cell's XML from its attributes on. Marked text stays text even when someone edits the cell. */
export function textCell(
  text: string,
  style: number = /^[=+\-@]/.test(text) ? Style.MARKED_TEXT : Style.PLAIN,
): string {
  const content = escapeContent(text)
    .replace(/_(?=x[0-9a-f]{4})/gi, '_x005F_')
    .replace(notInXml, (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`);
  return ` s="${style}" t="inlineStr"><is><t xml:space="preserve">${content}</t></is></c>`;
}

function numberCell(text: string, { kind, decimalDigits }: Column): string | undefined {
  const number = parseDecimal(text);
  if (!number || number.digits.length > SIGNIFICANT_DIGITS || Math.abs(number.point) > LARGEST_EXPONENT)
    return undefined;
  if (kind !== 'float' && number.point > SIGNIFICANT_DIGITS) return undefined;
  const scale = Math.max(kind === 'decimal' ? decimalDigits : 0, fractionDigits(number));
  return ` s="${styleOf(kind === 'float' ? undefined : fixedFormats[scale])}"><v>${Number(text)}</v></c>`;
}

function temporalCell(text: string, { kind }: Column): string | undefined {
  const { date, time, zone } = parseTemporal(text) ?? {};
  const fraction = time?.fraction ?? '';
  const days = date ? daysSince1970(date) + SERIAL_OF_1970 : 0;
  if (zone || fraction.length > 3 || (date ? days < FIRST_SAFE_SERIAL : !time)) return undefined;
  const clock = date && kind === 'date' && isMidnight(time) ? '' : `hh:mm:ss${fraction && '.000'}`;
  const serial = days + (secondOfDay(time) + Number(`0.${fraction}`)) / 86_400;
  return ` s="${styleOf(`${date ? 'yyyy-mm-dd' : ''} ${clock}`.trim())}"><v>${serial}</v></c>`;
}

/** Undefined for text, and for a number or time that a spreadsheet would change. */
export function typedCell(cell: NonNullable<Cell>, column: Column): string | undefined {
  const { kind } = column;
  if (kind === 'text' || kind === 'binary') return undefined;
  if (kind === 'boolean') return cell === '0' || cell === '1' ? ` t="b"><v>${cell}</v></c>` : undefined;
  return (isNumericKind(kind) ? numberCell : temporalCell)(cellText(cell), column);
}

/** Adds what `typedCell` or `textCell` would give, for a value of the usual shape. False for any other. */
export type PlainCellWriter = (xml: ByteText, bytes: Uint8Array, start: number, end: number) => boolean;

const valueStart = (format: string | undefined): Piece => new Piece(` s="${styleOf(format)}"><v>`);
const VALUE_END = new Piece('</v></c>');
const [TEXT_START, TEXT_END] = textCell('|')
  .split('|')
  .map((part) => new Piece(part)) as [Piece, Piece];
const unescaped = printableBut('&<>_');
const unmarked = printableBut('=+-@');
const SHORT_TEXT = 10_000;
/** A smaller number is printed with an exponent. */
const LEAST_PLAIN_SCALE = 6;

const writePlainText: PlainCellWriter = (xml, bytes, start, end) => {
  if (end - start > SHORT_TEXT || (end > start && !unmarked[bytes[start]!])) return false;
  xml.add(TEXT_START);
  const isAdded = xml.addIfAllIn(unescaped, bytes, start, end);
  if (isAdded) xml.add(TEXT_END);
  else xml.length -= TEXT_START.length;
  return isAdded;
};

function plainNumberWriter({ kind, decimalDigits }: Column): PlainCellWriter {
  const number = new PlainNumber();
  const starts = fixedFormats.map((_, digits) =>
    valueStart(
      kind === 'float' ? undefined : fixedFormats[Math.max(kind === 'decimal' ? decimalDigits : 0, digits)],
    ),
  );
  return (xml, bytes, start, end) => {
    if (!number.read(bytes, start, end)) return false;
    const { wholeDigits, scale, fractionDigits: digits } = number;
    if (wholeDigits === 0 && digits > LEAST_PLAIN_SCALE) return false;
    xml.add(starts[digits]!);
    xml.addBytes(bytes, start, end - (scale - digits) - (scale > 0 && digits === 0 ? 1 : 0));
    xml.add(VALUE_END);
    return true;
  };
}

function plainMomentWriter({ kind }: Column): PlainCellWriter {
  const moment = new PlainMoment();
  const [dateStart, timeStart] = [valueStart('yyyy-mm-dd'), valueStart('yyyy-mm-dd hh:mm:ss')];
  return (xml, bytes, start, end) => {
    if (!moment.read(bytes, start, end) || moment.fractionDigits > 0) return false;
    const days = moment.days + SERIAL_OF_1970;
    if (days < FIRST_SAFE_SERIAL) return false;
    xml.add(kind === 'date' && moment.seconds === 0 ? dateStart : timeStart);
    xml.addText(String(days + moment.seconds / 86_400));
    xml.add(VALUE_END);
    return true;
  };
}

export function plainCellWriter(column: Column): PlainCellWriter | undefined {
  const { kind } = column;
  if (kind === 'text') return writePlainText;
  if (isNumericKind(kind)) return plainNumberWriter(column);
  return kind === 'date' || kind === 'timestamp' ? plainMomentWriter(column) : undefined;
}
