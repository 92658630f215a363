// sqliteodbc gives 15 digits of a double, ends text at a NUL, and spells a blob out unless the column is one.
// So such values are selected in another form, behind a mark and a letter that names the form.
import type { Cell } from '../../../../shared/values/column';
import { fromHex } from '../../../../shared/values/hex';
import type { TableColumn } from '../../../../shared/values/table';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';
import { MARK, type ExactColumn } from '../exact-column';

export interface Unmarking {
  /** Of the database's text. */
  decoder: InstanceType<typeof TextDecoder>;
  blob(hex: string, rowNumber?: number): NonNullable<Cell>;
  /** Writes a double of few digits as SQLite does: 2.0 and 1.0e+22. */
  keepsSpelling?: boolean;
}

export const holdsNul = (name: string): string => `instr(${name}, char(0))`;

/** Always text, since the driver would take a computed column's type from its first value. */
function markedExpression(name: string): string {
  const marked = (letter: string, value: string): string =>
    `'${String.fromCharCode(MARK)}${letter}' || ${value}`;
  return `CASE typeof(${name}) WHEN 'integer' THEN ${name} || ''
WHEN 'text' THEN CASE WHEN ${holdsNul(name)} OR unicode(${name}) = ${MARK} THEN ${marked('t', `hex(${name})`)} ELSE ${name} END
WHEN 'real' THEN printf('${String.fromCharCode(MARK)}r%!.20e', ${name}) WHEN 'blob' THEN ${marked('b', `hex(${name})`)} END`;
}

function asSqliteWrites(value: number): string {
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? 'Inf' : '-Inf';
  if (size === 0 || (size >= 1e-4 && size < 1e15))
    return Number.isInteger(value) ? `${value}.0` : String(value);
  return value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/([+-])(\d)$/, '$10$2');
}

export function markedColumn(
  column: TableColumn,
  name: string,
  { decoder, blob, keepsSpelling }: Unmarking,
): ExactColumn {
  const decode = (marked: string, rowNumber?: number): NonNullable<Cell> => {
    if (marked.charCodeAt(0) !== MARK) return marked;
    const text = marked.slice(2);
    if (marked[1] !== 'r') return marked[1] === 'b' ? blob(text, rowNumber) : decoder.decode(fromHex(text)!);
    const value = Number(text.endsWith('Inf') ? `${text}inity` : text);
    return keepsSpelling ? asSqliteWrites(value) : String(value);
  };
  return { column, expression: markedExpression(name), decode };
}

export async function textDecoderOf(connection: Connection): Promise<Unmarking['decoder']> {
  return new TextDecoder((await queryRows(connection, 'PRAGMA encoding'))[0]?.[0], { ignoreBOM: true });
}

export const BLOBS_AS_HEX = 'It holds blobs among other values. The blobs are written as hex.';
