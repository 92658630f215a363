import { csv } from './csv';
import { quotedWriting } from './encoding/delimited';
import type { Format } from './format';

/** Quoted like CSV, which is what spreadsheets read from a file and from the clipboard. */
export const tsv = {
  label: 'Tab-separated',
  extensions: ['tsv'],
  hint: csv.hint,
  write: quotedWriting('\t'),
} satisfies Format;
