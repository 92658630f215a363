import { READ_OPTIONS } from '../sources/read-options';
import type { Format } from './format';

/** Delimited or of fixed width. Reading finds out which. */
export const textfile = {
  label: 'text',
  extensions: ['csv', 'tsv', 'tab', 'txt', 'asc'],
  read: {
    options: READ_OPTIONS.filter(({ key }) => key !== 'sheet'),
    drivers: [/Access Text Driver/i, /Microsoft Text Driver/i],
  },
} satisfies Format;
