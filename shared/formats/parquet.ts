import type { Format } from './format';

export const parquet = {
  label: 'Parquet',
  extensions: ['parquet'],
  hint: 'Typed columns with exact decimals, for analysis tools.',
  write: { options: [], manyResults: false, needsTypes: true },
  read: { options: [], recognises: (start) => /^PAR[1E][^ -~\t\r\n]/.test(start), drivers: [] },
} satisfies Format;
