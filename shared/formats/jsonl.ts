import type { Column } from '../values/column';
import type { ResultEncoder } from './encoding/encoder';
import type { Format, TextOptions } from './format';
import { json, objectWriter } from './json';

function encoder(columns: readonly Column[], { lineEnd }: TextOptions): ResultEncoder {
  const encode = objectWriter(columns, { beforeFirst: '', beforeOthers: '', after: lineEnd });
  return { start: () => '', encode, end: () => '' };
}

export const jsonl = {
  label: 'JSON Lines',
  extensions: ['jsonl', 'ndjson'],
  hint: 'An object on each line. Numbers keep every digit.',
  write: { options: [], manyResults: true, needsTypes: true, text: { encoder } },
  read: json.read,
} satisfies Format;
