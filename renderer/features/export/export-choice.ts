import type { ExportRequest } from '../../../shared/contract/services/export';
import type { ExportFormat } from '../../../shared/formats/export-formats';

export type ExportChoice = Required<Omit<ExportRequest, 'origin' | 'path'>>;

export const FORMAT_LABELS: Record<ExportFormat, string> = {
  csv: 'CSV',
  tsv: 'Tab-separated',
  json: 'JSON',
  jsonl: 'JSON Lines',
  markdown: 'Markdown',
  html: 'HTML',
  xlsx: 'Excel workbook',
  parquet: 'Parquet',
};
