import { readOptionsOf } from '../sources/read-options';
import { readCell, type RowBlock } from '../values/block';
import { ByteText, Piece } from '../values/byte-text';
import { PlainNumber, printableBut } from '../values/plain-bytes';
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

const unescaped = printableBut('"\\');
const [QUOTE, NULL] = [new Piece('"'), new Piece('null')];

/** What stands around each row's object. */
interface ObjectFrame {
  beforeFirst: string;
  beforeOthers: string;
  after: string;
}

/** Writes what `jsonValue` would, but copies the usual values straight from the block. */
export function objectWriter(
  columns: readonly Column[],
  frame: ObjectFrame,
): (block: RowBlock) => Uint8Array {
  const keys = uniqueNames(columns).map(
    (name, index) => new Piece(`${index > 0 ? ',' : '{'}${JSON.stringify(name)}:`),
  );
  const isNumeric = columns.map(({ kind }) => isNumericKind(kind));
  const isString = columns.map(({ kind }) => !isNumericKind(kind) && kind !== 'boolean' && kind !== 'binary');
  const [beforeOthers, after] = [new Piece(frame.beforeOthers), new Piece(`}${frame.after}`)];
  const [text, number] = [new ByteText(), new PlainNumber()];
  let before = new Piece(frame.beforeFirst);

  const addPlain = (bytes: Uint8Array, start: number, end: number, column: number): boolean => {
    if (isNumeric[column] && number.read(bytes, start, end)) {
      text.addBytes(bytes, start, end);
      return true;
    }
    if (!isString[column]) return false;
    text.add(QUOTE);
    const isAdded = text.addIfAllIn(unescaped, bytes, start, end);
    if (isAdded) text.add(QUOTE);
    else text.length -= QUOTE.length;
    return isAdded;
  };
  return (block) => {
    const { rowCount, columnCount, ends, bytes } = block;
    for (let row = 0, index = 0, start = 0; row < rowCount; row++) {
      text.add(before);
      before = beforeOthers;
      for (let column = 0; column < columnCount; column++) {
        const end = ends[index++]!;
        text.add(keys[column]!);
        if (end < 0) text.add(NULL);
        else if (!addPlain(bytes, start, end, column))
          text.addText(
            jsonValue(readCell(block, row, column, columns[column]!.kind === 'binary'), columns[column]!),
          );
        if (end >= 0) start = end;
      }
      text.add(after);
    }
    return text.take();
  };
}

function jsonEncoder(columns: readonly Column[], { lineEnd }: TextOptions): ResultEncoder {
  const write = objectWriter(columns, {
    beforeFirst: `${lineEnd}  `,
    beforeOthers: `,${lineEnd}  `,
    after: '',
  });
  let hasRows = false;
  return {
    start: () => '[',
    encode(block) {
      hasRows ||= block.rowCount > 0;
      return write(block);
    },
    end: () => `${hasRows ? lineEnd : ''}]${lineEnd}`,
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
