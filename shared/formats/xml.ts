import { WorkbenchError } from '../base/errors';
import { readRows } from '../values/block';
import { cellText } from '../values/cell-text';
import type { Cell, Column } from '../values/column';
import { excerpt, valueError } from '../values/value-error';
import type { ResultEncoder } from './encoding/encoder';
import { escapeContent, escapeMarkup, notInXml } from './encoding/markup';
import type { Format, Frame, TextOptions } from './format';

const NIL_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** The first character that XML has no way to write, as `U+0001`. */
function unwritable(text: string): string | undefined {
  const at = text.search(notInXml);
  return at < 0 ? undefined : `U+${text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0')}`;
}

function frame({ lineEnd }: TextOptions): Frame {
  return {
    opening: ['<?xml version="1.0" encoding="UTF-8"?>', `<results xmlns:xsi="${NIL_NAMESPACE}">`, ''].join(
      lineEnd,
    ),
    closing: `</results>${lineEnd}`,
  };
}

/** A column's name is an attribute, since few names could be an element's. */
function fieldStart({ name }: Column): string {
  const character = unwritable(name);
  if (!character) return `      <field name="${escapeMarkup(name)}"`;
  throw new WorkbenchError(
    'data',
    `XML cannot hold the character ${character} in the column name ${excerpt(name)}.`,
  );
}

function encoder(columns: readonly Column[], { lineEnd }: TextOptions): ResultEncoder {
  const starts = columns.map(fieldStart);
  let rowNumber = 0;
  const field = (cell: Cell, index: number): string => {
    if (cell === null) return `${starts[index]} xsi:nil="true"/>`;
    const text = cellText(cell);
    const character = unwritable(text);
    if (!character) return `${starts[index]}>${escapeContent(text)}</field>`;
    throw valueError(
      rowNumber,
      columns[index]!,
      `XML cannot hold the character ${character} in ${excerpt(text)}`,
    );
  };
  const rowXml = (row: Cell[]): string => {
    rowNumber++;
    return ['    <row>', ...row.map(field), '    </row>', ''].join(lineEnd);
  };
  return {
    start: () => `  <result>${lineEnd}`,
    encode: (block) => readRows(block, columns).map(rowXml).join(''),
    end: () => `  </result>${lineEnd}`,
  };
}

export const xml = {
  label: 'XML',
  extensions: ['xml'],
  hint: 'A row element for each row, and a field for each value. NULL is xsi:nil.',
  write: { options: [], manyResults: true, needsTypes: false, text: { encoder, frame } },
} satisfies Format;
