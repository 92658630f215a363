import { EOL } from 'node:os';
import { csvEncoder, tsvEncoder } from '../../shared/formats/delimited';
import type { EncoderOptions } from '../../shared/formats/encoder';
import type { ExportFormat } from '../../shared/formats/export-formats';
import { htmlEncoder, htmlPage } from '../../shared/formats/html';
import { jsonEncoder, jsonLinesEncoder } from '../../shared/formats/json';
import { markdownEncoder } from '../../shared/formats/markdown';
import { type Exporter, onlyResult, textExporter } from './exporter';

export interface FormatOptions extends Pick<EncoderOptions, 'header' | 'separator'> {
  /** For CSV and TSV: guards formulas, and starts with the byte-order mark by which Excel knows UTF-8. */
  spreadsheet?: boolean;
}

export async function formatExporter(
  format: ExportFormat,
  { header, separator, spreadsheet }: FormatOptions = {},
): Promise<Exporter> {
  const options = { lineEnd: EOL, header, separator, guardFormulas: spreadsheet };
  const opening = spreadsheet ? '\uFEFF' : '';
  switch (format) {
    case 'csv':
      return textExporter((columns) => csvEncoder(columns, options), { opening });
    case 'tsv':
      return textExporter((columns) => tsvEncoder(columns, options), { opening });
    case 'json': {
      const exporter = textExporter((columns) => jsonEncoder(columns, options));
      return (results, ...rest) => exporter(onlyResult(results, format), ...rest);
    }
    case 'jsonl':
      return textExporter((columns) => jsonLinesEncoder(columns, options));
    case 'markdown':
      return textExporter((columns) => markdownEncoder(columns, options), { between: EOL });
    case 'html':
      return textExporter((columns) => htmlEncoder(columns, options), htmlPage(EOL));
    case 'xlsx':
      return (await import('./xlsx/xlsx')).exportXlsx;
    case 'parquet':
      return (await import('./parquet/parquet')).exportParquet;
  }
}
