// Pending edits to one table. They are plain data, and every step gives a new set, which is all that undo needs.
import { z } from 'zod';
import { WorkbenchError } from '../../base/errors';
import { countOf } from '../../base/progress';
import type { TableDescription } from '../../values/table';
import { describeKey, valueSchema, type Value } from './value';

export const MAX_CHANGED_ROWS = 10_000;

const values = z.array(z.tuple([z.string(), valueSchema]));
/** `fingerprint` stands for all values of the row as they were shown. */
const storedRow = { key: z.array(valueSchema), fingerprint: z.string() };

const changeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('insert'), values }),
  z.object({ kind: z.literal('update'), ...storedRow, values: values.min(1) }),
  z.object({ kind: z.literal('delete'), ...storedRow }),
]);
export type Change = z.infer<typeof changeSchema>;

export const changeSetSchema = z.object({
  keyColumns: z.array(z.string()).min(1),
  changes: z.array(changeSchema).max(MAX_CHANGED_ROWS),
});
export type ChangeSet = z.infer<typeof changeSetSchema>;

/** A row as it was read. A value too long to be edited comes as its length in bytes. */
export interface StoredRow {
  values: (Value | number)[];
  fingerprint: string;
}

export interface PageRows {
  columnNames: string[];
  rows: StoredRow[];
}

/** A row of the grid: one of the page, with its change if it has one, or else a new one. */
export interface ShownRow {
  stored?: StoredRow;
  change?: Change;
  /** Somebody else has changed it since it was edited. */
  isStale: boolean;
}

export interface CellEdit {
  /** Past the last row, it adds rows. */
  row: number;
  column: number;
  /** Undefined takes the edit back, which leaves a new row's column to its default. */
  value: Value | undefined;
}

function keyOf({ values }: StoredRow, { columnNames }: PageRows, { keyColumns }: ChangeSet): Value[] {
  return keyColumns.map((name) => values[columnNames.indexOf(name)] as Value);
}

export function shownRows(page: PageRows, set: ChangeSet | undefined): ShownRow[] {
  if (!set) return page.rows.map((stored) => ({ stored, isStale: false }));
  const byKey = new Map(
    set.changes.flatMap((change) => (change.kind === 'insert' ? [] : [[JSON.stringify(change.key), change]])),
  );
  return [
    ...page.rows.map((stored) => {
      const change = byKey.get(JSON.stringify(keyOf(stored, page, set)));
      return { stored, change, isStale: !!change && change.fingerprint !== stored.fingerprint };
    }),
    ...set.changes.filter(({ kind }) => kind === 'insert').map((change) => ({ change, isStale: false })),
  ];
}

export function editedValues(change: Change | undefined): Map<string, Value> {
  return new Map(change && change.kind !== 'delete' ? change.values : []);
}

/** Undefined where a new row leaves the column to its default. */
export function shownValue(
  { stored, change }: ShownRow,
  page: PageRows,
  column: number,
): Value | number | undefined {
  const edited = editedValues(change).get(page.columnNames[column]!);
  return edited === undefined ? stored?.values[column] : edited;
}

/** Gives each row's address, and fails for a row that its key does not tell from another. */
function addresser(page: PageRows, set: ChangeSet): (row: ShownRow) => { key: Value[]; fingerprint: string } {
  const keys = page.rows.map((row) => JSON.stringify(keyOf(row, page, set)));
  return ({ stored, change }) => {
    if (change && change.kind !== 'insert') return { key: change.key, fingerprint: change.fingerprint };
    const key = keyOf(stored!, page, set);
    const text = JSON.stringify(key);
    if (keys.indexOf(text) !== keys.lastIndexOf(text)) {
      const message = `Several rows have ${describeKey(set.keyColumns, key)}. Choose a key that tells them apart.`;
      throw new WorkbenchError('data', message);
    }
    if (key.some((value) => typeof value === 'number'))
      throw new WorkbenchError('data', 'This row’s key is too long to find the row by. Choose another key.');
    return { key, fingerprint: stored!.fingerprint };
  };
}

function replaced(
  set: ChangeSet,
  pairs: [before: Change | undefined, after: Change | undefined][],
): ChangeSet {
  const successors = new Map(pairs);
  const changes = [
    ...set.changes.map((change) => (successors.has(change) ? successors.get(change) : change)),
    ...pairs.filter(([before]) => !before).map(([, after]) => after),
  ].filter((change) => change !== undefined);
  if (changes.length <= MAX_CHANGED_ROWS) return { ...set, changes };
  const message = `Up to ${countOf(MAX_CHANGED_ROWS, 'row')} can be changed at once. Apply some, or import a file.`;
  throw new WorkbenchError('data', message);
}

export function withCells(set: ChangeSet, page: PageRows, edits: readonly CellEdit[]): ChangeSet {
  const shown = shownRows(page, set);
  const addressOf = addresser(page, set);
  const byRow = new Map<number, CellEdit[]>();
  for (const edit of edits) if (!byRow.get(edit.row)?.push(edit)) byRow.set(edit.row, [edit]);
  return replaced(
    set,
    [...byRow].map(([index, cells]) => {
      const row = shown[index] ?? { isStale: false };
      if (row.change?.kind === 'delete')
        throw new WorkbenchError('data', `Row ${index + 1} is marked for deletion. Revert it first.`);
      const values = editedValues(row.change);
      for (const { column, value } of cells) {
        const isAsStored = JSON.stringify(value) === JSON.stringify(row.stored?.values[column]);
        if (value === undefined || isAsStored) values.delete(page.columnNames[column]!);
        else values.set(page.columnNames[column]!, value);
      }
      if (!row.stored) return [row.change, { kind: 'insert', values: [...values] }];
      return [
        row.change,
        values.size > 0 ? { kind: 'update', ...addressOf(row), values: [...values] } : undefined,
      ];
    }),
  );
}

export function withAdded(set: ChangeSet, rows: readonly [string, Value][][]): ChangeSet {
  return replaced(
    set,
    rows.map((values) => [undefined, { kind: 'insert', values }]),
  );
}

/** A new row just goes. */
export function withDeleted(set: ChangeSet, page: PageRows, rows: readonly ShownRow[]): ChangeSet {
  const addressOf = addresser(page, set);
  return replaced(
    set,
    rows.map((row) => [row.change, row.stored && { kind: 'delete', ...addressOf(row) }]),
  );
}

export function without(set: ChangeSet, changes: readonly (Change | undefined)[]): ChangeSet {
  return replaced(
    set,
    changes.map((change) => [change, undefined]),
  );
}

/** The user has seen what the rows hold now, and wants the edits all the same. */
export function withRowsAccepted(set: ChangeSet, rows: readonly ShownRow[]): ChangeSet {
  return replaced(
    set,
    rows.map(({ stored, change }) => [
      change,
      stored && change && change.kind !== 'insert' ? { ...change, fingerprint: stored.fingerprint } : change,
    ]),
  );
}

/** The primary key, or else a unique index on columns that cannot be NULL. Empty if there is neither. */
export function declaredKey({ primaryKey, indexes, columns }: TableDescription): string[] {
  if (primaryKey.length > 0) return primaryKey;
  const isRequired = (key: { name: string }): boolean =>
    columns.some(({ name, nullable }) => name === key.name && !nullable);
  const index = indexes.find((each) => each.unique && !each.isSpecial && each.columns.every(isRequired));
  return index?.columns.map(({ name }) => name) ?? [];
}
