import type { FormatCode } from '../format-code';

export const code: FormatCode = {
  exporter:
    () =>
    async (...job) =>
      (await import('./parquet')).exportParquet(...job),
  open: async (file, _, scan) => (await import('./parquet-table')).openParquetTable(file, scan),
};
