import type { Column } from '../values/column';
import type { ResultEncoder } from './encoding/encoder';
import type { Format, TextOptions } from './format';
import { json, objectsOf } from './json';

function encoder(columns: readonly Column[], { lineEnd }: TextOptions): ResultEncoder {
  const objects = objectsOf(columns);
  return { start: () => '', encode: (block) => [...objects(block), ''].join(lineEnd), end: () => '' };
}

export const jsonl = {
  label: 'JSON Lines',
  extensions: ['jsonl', 'ndjson'],
  hint: 'An object on each line. Numbers keep every digit.',
  write: { options: [], manyResults: true, needsTypes: true, text: { encoder } },
  read: json.read,
} satisfies Format;
