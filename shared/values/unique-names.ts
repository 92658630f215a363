import type { Column } from './column';

/** For places that need distinct names: a second `id` becomes `id_2`, and a nameless third column `column_3`. */
export function uniqueNames(columns: readonly Pick<Column, 'name'>[]): string[] {
  const original = new Set(columns.map(({ name }) => name.toLowerCase()));
  const taken = new Set<string>();
  return columns.map(({ name }, index) => {
    const base = name || `column_${index + 1}`;
    const isFree = (other: string): boolean =>
      !taken.has(other.toLowerCase()) && (other === name || !original.has(other.toLowerCase()));
    let unique = base;
    for (let count = 2; !isFree(unique); count++) unique = `${base}_${count}`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}
