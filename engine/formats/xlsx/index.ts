import type { FormatCode } from '../format-code';

const reading = (): Promise<typeof import('./sheet-table')> => import('./sheet-table');

export const code: FormatCode = {
  exporter:
    () =>
    async (...job) =>
      (await import('./xlsx')).exportXlsx(...job),
  open: async (...request) => (await reading()).openSheetTable(...request),
  records: async (...request) => (await reading()).sheetRecords(...request),
  sheets: async (file) => (await import('./workbook')).sheetNames(file),
};
