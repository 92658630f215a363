// What the server would refuse, as far as queries can tell. CHECK constraints and triggers show only when rows are written.
import { dialects } from '../../../shared/dialects';
import { qualifiedName, quoteName } from '../../../shared/sql/names';
import type { TableDescription } from '../../../shared/values/table';
import { cellsOf, filterBatch, type Batch } from './batch';
import {
  hasNull,
  openFinder,
  placesOf,
  refusingKeys,
  repeatCheck,
  withoutRefused,
  type RowFinder,
} from './row-keys';
import { withSenders } from './row-sender';
import { SeenKeys } from './seen-keys';
import type { TableLoad } from './table-load';
import { shownName } from './target-plan';

export type Check = (batch: Batch) => Promise<Batch>;
type Keep = Parameters<typeof openFinder>[1];

export interface DryRun {
  /** Left out for a table that is yet to be made. */
  existing?: TableDescription;
  /** The table's present rows are deleted first. */
  isReplaced: boolean;
  /** For an upsert. */
  key?: number[];
}

function nullCheck(load: TableLoad, { columns }: TableDescription): Check {
  const required = columns
    .filter(({ nullable, autoIncrement }) => !nullable && !autoIncrement)
    .flatMap(({ name }) => placesOf([name], load.plan) ?? []);
  return async (batch) => {
    for (const [row, index] of batch.indexes.entries()) {
      const place = required.find((each) => hasNull(batch, row, [each]));
      if (place === undefined) continue;
      const reason = {
        column: load.plan.columns[place]!.name,
        text: 'the value is NULL, which the column does not allow.',
      };
      await load.refusals.refuse(index, cellsOf(batch, row, load.plan), reason);
    }
    return withoutRefused(batch, load);
  };
}

/** Refuses the rows whose key is found or, with `mustExist`, is not. A key with a NULL is not looked for. */
function lookupCheck(
  load: TableLoad,
  finder: RowFinder,
  places: number[],
  mustExist: boolean,
  fault: string,
): Check {
  return async (given) => {
    const found = await finder.find(filterBatch(given, (row) => !hasNull(given, row, places)));
    const batch = withoutRefused(given, load);
    return refusingKeys(
      load,
      batch,
      places,
      (row) => !hasNull(batch, row, places) && found.has(batch.indexes[row]!) !== mustExist && fault,
    );
  };
}

async function referenceChecks(
  load: TableLoad,
  keep: Keep,
  { table, foreignKeys }: TableDescription,
): Promise<Check[]> {
  const { plan } = load;
  const checks: Check[] = [];
  // SQLite enforces them only on request, and a row may refer to another that is yet to be loaded.
  for (const { columns, references, referencedColumns } of dialects[plan.to.dialect].write.looseForeignKeys
    ? []
    : foreignKeys) {
    const places = placesOf(columns, plan);
    if (!places || references.name === table.name || referencedColumns.length !== places.length) continue;
    const parent = {
      table: qualifiedName(references, plan.to),
      names: referencedColumns.map((name) => quoteName(name, plan.to)),
    };
    checks.push(
      lookupCheck(
        load,
        await openFinder(load, keep, places, parent),
        places,
        true,
        `is not in ${shownName(references)}`,
      ),
    );
  }
  return checks;
}

function uniqueKeys(
  { primaryKey, indexes }: TableDescription,
  { plan }: TableLoad,
  key?: number[],
): number[][] {
  const unique = indexes
    .filter((index) => index.unique && !index.isSpecial)
    .map(({ columns }) => columns.map(({ name }) => name));
  return [primaryKey, ...unique]
    .map((names) => placesOf(names, plan) ?? [])
    .filter((places) => places.length > 0 && !key?.every((place) => places.includes(place)));
}

/** A new row needs a value for each column that neither allows NULL nor has a default. */
function omissionCheck(load: TableLoad, { columns }: TableDescription): Check {
  const omitted = columns.find(
    (column) =>
      !column.nullable &&
      column.defaultValue === undefined &&
      !column.autoIncrement &&
      !column.isComputed &&
      !placesOf([column.name], load.plan),
  );
  return async (batch) => {
    for (const [row, index] of omitted ? batch.indexes.entries() : [])
      await load.refusals.refuse(index, cellsOf(batch, row, load.plan), {
        column: omitted!.name,
        text: 'a new row needs a value, and the source has no such column.',
      });
    return withoutRefused(batch, load);
  };
}

/** Refuses the new rows that a unique or a foreign key would, so that the server never sees them. */
export async function keyChecks(load: TableLoad, keep: Keep, existing: TableDescription): Promise<Check[]> {
  const checks = await referenceChecks(load, keep, existing);
  for (const places of uniqueKeys(existing, load))
    checks.push(await presenceCheck(load, keep, places), repeatCheck(load, places, new SeenKeys(), true));
  return checks;
}

async function presenceCheck(load: TableLoad, keep: Keep, places: number[]): Promise<Check> {
  return lookupCheck(load, await openFinder(load, keep, places), places, false, 'is in the table already');
}

export async function checkRows(
  load: TableLoad,
  batches: AsyncIterable<Batch>,
  { existing, isReplaced, key }: DryRun,
): Promise<void> {
  await withSenders(async (keep) => {
    const [forAll, forNew]: [Check[], Check[]] = [[], []];
    if (existing) {
      forAll.push(nullCheck(load, existing), ...(await referenceChecks(load, keep, existing)));
      forNew.push(omissionCheck(load, existing));
      for (const places of uniqueKeys(existing, load, key)) {
        forAll.push(repeatCheck(load, places, new SeenKeys(), true));
        if (!isReplaced) forNew.push(await presenceCheck(load, keep, places));
      }
    }
    const finder = key && (await openFinder(load, keep, key));
    for await (const given of batches) {
      let batch = given;
      for (const check of forAll) batch = await check(batch);
      const found = await finder?.find(batch);
      const left = withoutRefused(batch, load);
      batch = filterBatch(left, (row) => !found?.has(left.indexes[row]!));
      for (const check of forNew) batch = await check(batch);
      load.onRows(withoutRefused(given, load).indexes.length);
    }
  });
}
