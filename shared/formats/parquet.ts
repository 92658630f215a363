import type { Format } from './format';

export const parquet = {
  label: 'Parquet',
  extensions: ['parquet'],
  hint: 'Typed columns with exact decimals, for analysis tools.',
  write: { options: [], manyResults: false, needsTypes: true },
} satisfies Format;
