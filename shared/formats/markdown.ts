import { readRows } from '../values/block';
import { cellText } from '../values/cell-text';
import type { Cell, Column } from '../values/column';
import { isNumericKind } from '../values/types';
import type { ResultEncoder } from './encoding/encoder';
import { outputEncoding } from './encoding/output-encoding';
import type { Format, TextOptions } from './format';

/** An underscore between letters or digits is no emphasis, so `order_id` stays readable. */
const markup = /[\\|*`~[\]<>&$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

function markdownCell(cell: Cell): string {
  if (cell === null) return '*NULL*';
  return cellText(cell)
    .replace(markup, '\\$&')
    .replace(/\r\n?|\n/g, '<br>')
    .replace(/^\s|\s$/g, (blank) => `&#${blank.charCodeAt(0)};`);
}

function encoder(columns: readonly Column[], { lineEnd }: TextOptions): ResultEncoder {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |${lineEnd}`;
  return {
    start: () =>
      line(columns.map(({ name }) => markdownCell(name))) +
      line(columns.map(({ kind }) => (isNumericKind(kind) ? '--:' : '---'))),
    encode: (block) =>
      readRows(block, columns)
        .map((row) => line(row.map(markdownCell)))
        .join(''),
    end: () => '',
  };
}

export const markdown = {
  label: 'Markdown',
  extensions: ['md'],
  hint: 'A table for documents and issues.',
  write: {
    options: [outputEncoding],
    manyResults: true,
    needsTypes: false,
    text: { encoder, frame: ({ lineEnd }) => ({ between: lineEnd }) },
  },
} satisfies Format;
