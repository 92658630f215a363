import { type ForeignKey, type TableDescription, tableKey } from '../../values/table';

/** True when a row can go in without the key's values, and be found again to get them. */
export function canFillInLater({ columns, primaryKey }: TableDescription, key: ForeignKey): boolean {
  const isOptional = (name: string): boolean =>
    !primaryKey.includes(name) && columns.some((column) => column.name === name && column.nullable);
  return primaryKey.length > 0 && key.columns.some(isOptional);
}

/**
 * Each table after those that it refers to, and otherwise in the order given.
 * A cycle is broken at a key that can be filled in later, if it has one.
 */
export function dependencyOrder<T extends { description: TableDescription }>(tables: readonly T[]): T[] {
  const waiting = new Map(tables.map((table) => [tableKey(table.description.table), table]));
  const openKeys = (table: T): ForeignKey[] =>
    table.description.foreignKeys.filter((key) => (waiting.get(tableKey(key.references)) ?? table) !== table);
  const parentsOf = (table: T): T[] => openKeys(table).map((key) => waiting.get(tableKey(key.references))!);
  const liesOnCycle = (table: T): boolean => {
    const reached = new Set(parentsOf(table));
    for (const ancestor of reached) for (const parent of parentsOf(ancestor)) reached.add(parent);
    return reached.has(table);
  };

  const ordered: T[] = [];
  const place = (table: T): void => {
    ordered.push(table);
    waiting.delete(tableKey(table.description.table));
  };
  while (waiting.size > 0) {
    const before = waiting.size;
    for (const table of waiting.values()) if (openKeys(table).length === 0) place(table);
    if (waiting.size < before) continue;
    const stuck = [...waiting.values()];
    const canGoFirst = (table: T): boolean =>
      openKeys(table).every((key) => canFillInLater(table.description, key));
    place(
      stuck.find((table) => canGoFirst(table) && liesOnCycle(table)) ??
        stuck.find(canGoFirst) ??
        stuck.find(liesOnCycle)!,
    );
  }
  return ordered;
}
