import { readRows } from '../values/block';
import { cellText } from '../values/cell-text';
import type { Column } from '../values/column';
import { isNumericKind } from '../values/types';
import { excerpt, valueError } from '../values/value-error';
import type { ResultEncoder } from './encoding/encoder';
import { escapeContent } from './encoding/markup';
import type { Format, Frame, TextOptions } from './format';

function frame({ lineEnd }: TextOptions): Frame {
  const opening = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<title>Query result</title>
<style>
:root { color-scheme: light dark; font: 14px system-ui, sans-serif }
table { border-collapse: collapse; margin-bottom: 2em }
th, td { border: 1px solid #8886; padding: 0.25em 0.6em; text-align: left; vertical-align: top; white-space: pre-wrap }
th { background: #8882 }
.number { text-align: right; font-variant-numeric: tabular-nums }
.null::before { content: "NULL"; font-style: italic; opacity: 0.6 }
</style>
</head>
<body>
`;
  return { opening: opening.replaceAll('\n', lineEnd), closing: `</body>${lineEnd}</html>${lineEnd}` };
}

/** One table of the page. A null is an empty cell of the class `null`. */
function encoder(columns: readonly Column[], { lineEnd }: TextOptions): ResultEncoder {
  const classes = columns.map(({ kind }) => (isNumericKind(kind) ? ' class="number"' : ''));
  const headings = columns.map(({ name }, index) => `<th${classes[index]}>${escapeContent(name)}</th>`);
  let rowNumber = 0;
  const cellOf = (text: string, index: number): string => {
    if (text.includes('\0'))
      throw valueError(
        rowNumber,
        columns[index]!,
        `HTML cannot hold the character U+0000 in ${excerpt(text)}`,
      );
    return `<td${classes[index]}>${escapeContent(text)}</td>`;
  };
  return {
    start: () => ['<table>', `<thead><tr>${headings.join('')}</tr></thead>`, '<tbody>', ''].join(lineEnd),
    encode: (block) =>
      readRows(block, columns)
        .map((row) => {
          rowNumber++;
          const cells = row.map((cell, index) =>
            cell === null ? '<td class="null"></td>' : cellOf(cellText(cell), index),
          );
          return `<tr>${cells.join('')}</tr>${lineEnd}`;
        })
        .join(''),
    end: () => `</tbody>${lineEnd}</table>${lineEnd}`,
  };
}

export const html = {
  label: 'HTML',
  extensions: ['html'],
  hint: 'A page with one table.',
  write: { options: [], manyResults: true, needsTypes: false, text: { encoder, frame } },
} satisfies Format;
