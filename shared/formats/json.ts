import { readOptionsOf } from '../sources/read-options';
import { readRows, type RowBlock } from '../values/block';
import { cellText } from '../values/cell-text';
import type { Cell, Column } from '../values/column';
import { isNumber } from '../values/decimal';
import { isNumericKind } from '../values/types';
import { uniqueNames } from '../values/unique-names';
import type { ResultEncoder } from './encoding/encoder';
import type { Format, TextOptions } from './format';

const jsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

/** Numbers keep every digit. What JSON has no number for, such as NaN, is a string. */
export function jsonValue(cell: Cell, { kind }: Column): string {
  if (cell === null) return 'null';
  const text = cellText(cell);
  if (kind === 'boolean' && (text === '0' || text === '1')) return text === '1' ? 'true' : 'false';
  if (isNumericKind(kind) && jsonNumber.test(text)) return text;
  if (!isNumericKind(kind) || !isNumber(text)) return JSON.stringify(text);
  // Drivers also write `+1`, `007`, `.5` and `5.`.
  return text.replace(
    /^\+?(-?)0*(\d*)(?:\.(?!\d))?/,
    (_, sign: string, whole: string) => sign + (whole || '0'),
  );
}

export function objectsOf(columns: readonly Column[]): (block: RowBlock) => string[] {
  const keys = uniqueNames(columns).map((name, index) => `${index > 0 ? ',' : ''}${JSON.stringify(name)}:`);
  return (block) =>
    readRows(block, columns).map((row) => {
      let text = '{';
      for (let i = 0; i < row.length; i++) text += keys[i] + jsonValue(row[i]!, columns[i]!);
      return `${text}}`;
    });
}

function jsonEncoder(columns: readonly Column[], { lineEnd }: TextOptions): ResultEncoder {
  const objects = objectsOf(columns);
  let rows = 0;
  return {
    start: () => '[',
    encode: (block) =>
      objects(block)
        .map((object) => `${rows++ > 0 ? ',' : ''}${lineEnd}  ${object}`)
        .join(''),
    end: () => `${rows > 0 ? lineEnd : ''}]${lineEnd}`,
  };
}

export const json = {
  label: 'JSON',
  extensions: ['json'],
  hint: 'An array of objects. Numbers keep every digit.',
  write: { options: [], manyResults: false, needsTypes: true, text: { encoder: jsonEncoder } },
  read: {
    options: readOptionsOf('encoding', 'dateFormat', 'decimalSymbol', 'nullText', 'columnTypes'),
    // The zeros are those of UTF-16, and the first characters a byte-order mark.
    recognises: (start) => /^[ï»¿ÿþ]*\s*(\[\s*)?\{\s*"([^"\\\n]|\\.)*"\s*:/.test(start.replaceAll('\0', '')),
    drivers: [],
  },
} satisfies Format;
