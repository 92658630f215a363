import { filterBatch, type Batch } from './batch';
import { openFinder, withoutRefused } from './row-keys';
import { openInserter, RowSender, withSenders } from './row-sender';
import { Stage } from './stage';
import { matching, quotedNames, type TableLoad } from './table-load';

/** Needs nothing but SELECT, UPDATE and INSERT: each row is looked for, and then gets one of the other two. */
async function upsertRowByRow(load: TableLoad, batches: AsyncIterable<Batch>, key: number[]): Promise<void> {
  const { plan, table } = load;
  const others = [...plan.columns.keys()].filter((place) => !key.includes(place));
  await withSenders(async (keep) => {
    const finder = await openFinder(load, keep, key);
    const inserter = await keep(openInserter(load));
    const sql = `UPDATE ${table} SET ${matching(quotedNames(plan, others), ', ')} WHERE ${matching(quotedNames(plan, key))}`;
    const onTaken = ({ length }: number[]): void => load.onRows(length);
    const updater =
      others.length > 0 && (await keep(RowSender.forColumns(load, [...others, ...key], { sql, onTaken })));
    for await (const given of batches) {
      const found = await finder.find(given);
      const batch = withoutRefused(given, load);
      const known = filterBatch(batch, (row) => found.has(batch.indexes[row]!));
      if (updater) await updater.send(known);
      else onTaken(known.indexes);
      await inserter.send(filterBatch(batch, (row) => !found.has(batch.indexes[row]!)));
    }
  });
}

/** Updates the rows whose key the table has, and inserts the others. */
export async function upsertRows(
  load: TableLoad,
  batches: AsyncIterable<Batch>,
  key: number[],
): Promise<void> {
  const stage = await Stage.create(load, key);
  await (stage ? stage.upsert(batches) : upsertRowByRow(load, batches, key));
}
