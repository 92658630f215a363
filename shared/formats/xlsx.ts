import type { Format } from './format';

export const xlsx = {
  label: 'Excel workbook',
  extensions: ['xlsx'],
  hint: 'Numbers beyond 15 digits become text, so that Excel does not round them.',
  write: { options: [], manyResults: true, needsTypes: true },
} satisfies Format;
