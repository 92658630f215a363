import { dialects } from '../../../shared/dialects';
import type { Rows } from '../../../shared/values/rows';
import { sliceBatch, type Batch } from './batch';
import { CheckedBatches } from './checked-batches';
import { countersOf } from './counters';
import { checkRows, keyChecks, type Check, type DryRun } from './dry-run';
import { Replay } from './replay';
import { repeatCheck } from './row-keys';
import { openInserter, withSenders } from './row-sender';
import { SeenKeys } from './seen-keys';
import type { TableLoad } from './table-load';

import { upsertRows } from './upsert-rows';

const ROWS_PER_SCREENING = 64;

export interface Writing extends DryRun {
  isDryRun: boolean;
  /** An earlier result has gone into the table in this transaction. */
  hasEarlierRows: boolean;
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

/** Once a refusal has cost the transaction, looking for each key first is cheaper than sending all rows again. */
async function* screened(
  batches: AsyncIterable<Batch>,
  replay: Replay,
  openChecks: () => Promise<Check[]>,
): AsyncGenerator<Batch> {
  let checks: Check[] | undefined;
  for await (const batch of batches) {
    for (let first = 0; first < batch.indexes.length; first += ROWS_PER_SCREENING) {
      let part = sliceBatch(batch, first, first + ROWS_PER_SCREENING);
      if (replay.hasLostRows) checks ??= await openChecks();
      for (const check of checks ?? []) part = await check(part);
      yield part;
    }
  }
}

async function send(given: TableLoad, batches: AsyncIterable<Batch>, writing: Writing): Promise<void> {
  const { target, table, refusals, savepoints, canUndo } = given;
  const { key, existing } = writing;
  const needsReplay = refusals.isTolerant && !savepoints && canUndo;
  const replay = needsReplay ? await Replay.start(target, table, writing) : undefined;
  const load = { ...given, replay };
  try {
    if (key) return await upsertRows(load, batches, key);
    await withSenders(async (keep) => {
      const inserter = await keep(openInserter(load, !writing.hasEarlierRows && !writing.isReplaced));
      await inserter.sendAll(
        replay && existing ? screened(batches, replay, () => keyChecks(load, keep, existing)) : batches,
      );
    });
  } finally {
    await replay?.close();
  }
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
