import { quotedWriting } from './encoding/delimited';
import type { Format } from './format';

export const csv = {
  label: 'CSV',
  extensions: ['csv'],
  hint: 'NULL is an empty field, and the empty string is "".',
  write: quotedWriting(',', [
    { value: ',', label: 'Comma' },
    { value: ';', label: 'Semicolon' },
    { value: '|', label: 'Vertical bar' },
  ]),
} satisfies Format;
