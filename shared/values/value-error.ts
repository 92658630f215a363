import { WorkbenchError } from '../base/errors';
import type { Cell, Column } from './column';
import { toHex } from './hex';

/** For a value that cannot be written where it should go. Rows count from 1. */
export function valueError(rowNumber: number, { name }: Pick<Column, 'name'>, cause: string): WorkbenchError {
  return new WorkbenchError('data', `Row ${rowNumber.toLocaleString('en-US')}, column ${name}: ${cause}.`);
}

/** The start of a value, for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 50)}…` : text);
}

/** A value for a message: the start of its text, or of its bytes as SQL writes them. */
export function quotedValue(cell: Cell): string {
  if (cell === null) return 'NULL';
  if (typeof cell === 'string') return excerpt(cell);
  return `X'${toHex(cell.subarray(0, 24))}${cell.length > 24 ? '…' : ''}'`;
}
