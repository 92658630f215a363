import type { Marked } from './record-source';

/** Databases' own tools write these for a null in a column of any type. */
const SURE_WORDS = ['NULL', '\\N'];
/** These are also names and codes, so they are nulls only among numbers or dates. */
const LIKELY_WORDS = [
  'null',
  'Null',
  '(null)',
  '[NULL]',
  '<null>',
  '<NULL>',
  'NA',
  '<NA>',
  '#N/A',
  'None',
  'NaT',
];

export const NULL_WORDS = [...SURE_WORDS, ...LIKELY_WORDS];

const words = new Map<string, Marked>(NULL_WORDS.map((text) => [text, { kind: 'null-word', text }]));
const initials = new Uint8Array(128);
for (const word of words.keys()) initials[word.charCodeAt(0)] = 1;

/** For a field without quotes. */
export function markNullWord(field: string): string | Marked {
  return (field.length <= 6 && initials[field.charCodeAt(0)] === 1 && words.get(field)) || field;
}

export function isSureNullWord(text: string): boolean {
  return SURE_WORDS.includes(text);
}
