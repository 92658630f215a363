import { blockFromRows } from '../values/block';
import type { Table } from '../values/column';
import { csvEncoder, tsvEncoder } from './delimited';
import type { EncoderOptions } from './encoder';
import { jsonEncoder } from './json';
import { markdownEncoder } from './markdown';

const encoders = { tsv: tsvEncoder, csv: csvEncoder, json: jsonEncoder, markdown: markdownEncoder };

type TableTextFormat = keyof typeof encoders;

/** A few rows as one string, for the clipboard. */
export function tableText(
  { columns, rows }: Table,
  format: TableTextFormat,
  options: Partial<EncoderOptions> = {},
): string {
  const encoder = encoders[format](columns, { lineEnd: '\n', ...options });
  const start = encoder.start();
  const body = encoder.encode(blockFromRows(rows, columns.length));
  const text = typeof body === 'string' ? body : new TextDecoder('utf-8', { ignoreBOM: true }).decode(body);
  return start + text + encoder.end();
}
