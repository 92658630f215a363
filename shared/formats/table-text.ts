import { blockFromRows } from '../values/block';
import type { Table } from '../values/column';
import type { WriteOptions } from './format';
import { type ExportFormat, formats } from './index';

/** A few rows as one string, for the clipboard. */
export function tableText(
  { columns, rows }: Table,
  format: ExportFormat,
  options: WriteOptions = {},
): string {
  const encoder = formats[format].write.text!.encoder(columns, { lineEnd: '\n', ...options });
  const start = encoder.start();
  const body = encoder.encode(blockFromRows(rows, columns.length));
  const text = typeof body === 'string' ? body : new TextDecoder('utf-8', { ignoreBOM: true }).decode(body);
  return start + text + encoder.end();
}
