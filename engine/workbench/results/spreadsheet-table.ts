// A selection as an HTML table whose cells say what they are, so that a spreadsheet changes none of them.
import { MAX_FORMATTED_CELLS } from '../../../shared/contract/results/view';
import { driverOf, type Origin } from '../../../shared/dialects/drivers';
import { sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import { escapeContent, escapeMarkup } from '../../../shared/formats/encoding/markup';
import { readRows } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import { isTemporal } from '../../../shared/values/column-type';
import { parseDecimal } from '../../../shared/values/decimal';
import { parseTemporal } from '../../../shared/values/temporal';
import { isNumericKind, type ValueKind } from '../../../shared/values/types';
import { heldKind } from './held-kind';
import { pickColumns } from './rows-as-shown';
import type { StoredResult } from './stored-result';
import { deliveredNumber } from './value-order';

const MAX_BYTES = 16_000_000;
/** What a spreadsheet's numbers keep. */
const SPREADSHEET_DIGITS = 15;
const SPREADSHEET_EXPONENT = 300;
/** Excel's calendar is wrong before March 1900, and it shows no fraction of a second. */
const SAFE_MOMENT =
  /^((19(0[1-9]|[1-9]\d)|[2-9]\d{3})-\d\d-\d\d( \d\d:\d\d:\d\d)?|[01]\d:\d\d:\d\d|2[0-3]:\d\d:\d\d)$/;

/** The text format of Excel, of LibreOffice and of Google Sheets. */
function textCell(text: string): string {
  const content = escapeContent(text.replace(/\r\n?/g, '\n')).replaceAll(
    '\n',
    '<br style="mso-data-placement:same-cell">',
  );
  const sheets = escapeMarkup(JSON.stringify({ 1: 2, 2: text }));
  return `<td style="mso-number-format:'\\@';white-space:pre-wrap" sdnum="1033;0;@" data-sheets-value="${sheets}">${content}</td>`;
}

function cellOf(text: string, kind: ValueKind): string {
  if (isTemporal(kind) && SAFE_MOMENT.test(text) && parseTemporal(text)) return `<td>${text}</td>`;
  const number = isNumericKind(kind) || kind === 'boolean' ? parseDecimal(text) : undefined;
  const fits =
    number &&
    !/^[+-]?0\d/.test(text) &&
    number.digits.length <= SPREADSHEET_DIGITS &&
    (kind === 'float' ? Math.abs(number.point) < SPREADSHEET_EXPONENT : number.point <= SPREADSHEET_DIGITS);
  // With the value stated, a spreadsheet that writes a decimal comma does not take 1.5 for the first of May.
  return fits ? `<td x:num="${text}" sdval="${text}" sdnum="1033;">${text}</td>` : textCell(text);
}

/** Undefined for a selection that is too large. */
export function spreadsheetTable(
  result: StoredResult,
  rows: Int32Array,
  columnIndexes: number[],
  origin: Origin,
  hasHeader: boolean,
): string | undefined {
  const isTooLarge =
    rows.length * columnIndexes.length > MAX_FORMATTED_CELLS ||
    result.rows.byteCount(rows, columnIndexes) > MAX_BYTES;
  if (isTooLarge) return undefined;
  const all = sourceColumns(result.columns, origin);
  const columns = pickColumns(all, columnIndexes);
  const { computesAsText } = driverOf(origin.driver);
  const kinds = columnIndexes.map((index) =>
    computesAsText ? heldKind(result.rows, all, index) : all[index]!.kind,
  );
  const read = deliveredNumber(origin);
  const lines = readRows(result.rows.page(rows, Infinity, columnIndexes).block, columns).map((row) =>
    row.map((cell, at) => {
      if (cell === null) return '<td></td>';
      const kind = kinds[at]!;
      return cellOf(isNumericKind(kind) ? read(cellText(cell)) : cellText(cell), kind);
    }),
  );
  if (hasHeader) lines.unshift(columns.map(({ name }) => textCell(name)));
  const table = `<table>${lines.map((cells) => `<tr>${cells.join('')}</tr>`).join('')}</table>`;
  return `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head><body><google-sheets-html-origin>${table}</google-sheets-html-origin></body></html>`;
}
