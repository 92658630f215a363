import { readOptionsOf } from '../sources/read-options';
import type { Format } from './format';

export const xlsx = {
  label: 'Excel workbook',
  extensions: ['xlsx', 'xlsm'],
  hint: 'Numbers beyond 15 digits become text, so that Excel does not round them.',
  write: { options: [], manyResults: true, needsTypes: true },
  read: {
    options: readOptionsOf(
      'sheet',
      'header',
      'skipLines',
      'dateFormat',
      'decimalSymbol',
      'nullText',
      'keepEmptyRows',
      'columnTypes',
    ),
    recognises: (start) => start.startsWith('PK\x03\x04'),
    drivers: [],
  },
} satisfies Format;
