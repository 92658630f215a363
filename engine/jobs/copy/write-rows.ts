import { WorkbenchError } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import type { Rows } from '../../../shared/values/rows';
import type { Batch } from './batch';
import { CheckedBatches } from './checked-batches';
import { countersOf } from './counters';
import { checkRows, type DryRun } from './dry-run';
import { repeatCheck } from './row-keys';
import { openInserter, withSenders } from './row-sender';
import { SeenKeys } from './seen-keys';
import type { TableLoad } from './table-load';
import { countRows } from './table-to-load';
import { upsertRows } from './upsert-rows';

export interface Writing extends DryRun {
  isDryRun: boolean;
  /** Deletes the table's rows. It is called before the first new one is sent. */
  clear?(): Promise<void>;
  onNote?(note: string): void;
}

async function* prepared(
  checked: AsyncIterable<Batch>,
  load: TableLoad,
  { key, clear }: Writing,
): AsyncGenerator<Batch> {
  const checkKeys = key && repeatCheck(load, key, new SeenKeys(), false);
  for await (const given of checked) {
    const batch = checkKeys ? await checkKeys(given) : given;
    if (batch.indexes.length === 0) continue;
    await clear?.();
    yield batch;
  }
}

async function send(
  load: TableLoad,
  batches: AsyncIterable<Batch>,
  { key, isReplaced }: Writing,
): Promise<void> {
  const { target, table, refusals, savepoints, canUndo } = load;
  // Without savepoints, only a count shows whether a refusal has taken earlier rows with it.
  const isCounted = refusals.isTolerant && !savepoints && canUndo;
  const before = isCounted && !isReplaced ? await countRows(target, table) : 0;
  let inserted = 0;
  const onInserted = (count: number): void => void (inserted += count);
  if (key) await upsertRows(load, batches, key, onInserted);
  else await withSenders(async (keep) => (await keep(openInserter(load, onInserted))).sendAll(batches));
  if (isCounted && refusals.count > 0 && (await countRows(target, table)) < before + inserted)
    throw new WorkbenchError(
      'data',
      'The target took back other rows along with one that it refused, so rows cannot be set aside there.',
    );
}

/** Checks one result's rows, and writes them. The transaction is the caller's. */
export async function writeRows(source: Rows, load: TableLoad, writing: Writing): Promise<void> {
  const { target, table, plan } = load;
  const checked = new CheckedBatches(load, writing.onNote);
  const batches = prepared(checked.of(source), load, writing);
  const hasCounter = !writing.isDryRun && countersOf(plan).length > 0;
  const counterSwitch = hasCounter ? dialects[plan.to.dialect].write.counterSwitch : undefined;
  if (counterSwitch) await target.query(counterSwitch(table, true));
  try {
    await (writing.isDryRun ? checkRows(load, batches, writing) : send(load, batches, writing));
  } finally {
    await checked.end();
    if (counterSwitch && target.host.isAlive) await target.ask(counterSwitch(table, false));
  }
}
