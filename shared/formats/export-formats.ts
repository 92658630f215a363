export const EXPORT_FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'markdown', 'html', 'xlsx', 'parquet'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export function extensionOf(format: ExportFormat): string {
  return format === 'markdown' ? 'md' : format;
}

export function isBinaryFormat(format: ExportFormat): boolean {
  return format === 'xlsx' || format === 'parquet';
}
