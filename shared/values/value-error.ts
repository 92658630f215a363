import { WorkbenchError } from '../base/errors';
import type { Column } from './column';

/** For a value that cannot be written where it should go. Rows count from 1. */
export function valueError(rowNumber: number, { name }: Pick<Column, 'name'>, cause: string): WorkbenchError {
  return new WorkbenchError('data', `Row ${rowNumber.toLocaleString('en-US')}, column ${name}: ${cause}.`);
}

/** The start of a value, for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 50)}…` : text);
}
