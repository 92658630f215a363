// Type names while they are being typed, when a field may hold anything.
import type { DialectName } from '../../../../shared/dialects';
import { typeNameProblem, type TypeNames } from '../../../../shared/schema/type-names/type-names';
import { TYPE_KEYS, type TypeKey } from '../../../../shared/values/type-keys';

export interface DraftRow {
  name: string;
  maxSize: string;
  maxScale: string;
}
export type Draft = Record<TypeKey, DraftRow>;
type Problem = { field: keyof DraftRow; message: string };

export function draftOf({ types }: TypeNames): Draft {
  const rows = TYPE_KEYS.map((key) => {
    const { name = '', maxSize = '', maxScale = '' } = types[key] ?? {};
    return [key, { name, maxSize: String(maxSize), maxScale: String(maxScale) }];
  });
  return Object.fromEntries(rows) as Draft;
}

export function problemOf({ name, maxSize, maxScale }: DraftRow): Problem | undefined {
  const message = typeNameProblem(name);
  if (message) return { field: 'name', message };
  if (!/^\s*([1-9]\d{0,14})?\s*$/.test(maxSize))
    return { field: 'maxSize', message: 'The largest size is a whole number above 0, or empty.' };
  if (!/^\s*\d{0,4}\s*$/.test(maxScale))
    return { field: 'maxScale', message: 'The largest scale is a whole number, or empty.' };
  return undefined;
}

/** The draft must have no problems. */
export function typeNamesOf(draft: Draft, dialect: DialectName): TypeNames {
  const limit = (text: string): number | undefined => (text.trim() === '' ? undefined : Number(text));
  const types: TypeNames['types'] = {};
  for (const key of TYPE_KEYS) {
    const { name, maxSize, maxScale } = draft[key];
    if (name.trim() !== '')
      types[key] = { name: name.trim(), maxSize: limit(maxSize), maxScale: limit(maxScale) };
  }
  return { dialect, types };
}
