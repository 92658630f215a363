import { cancelledError, reworded, WorkbenchError } from '../../../shared/base/errors';
import type { RowBlock } from '../../../shared/values/block';
import type { LoadOutcome, ParameterType } from '../../base/wire/session';
import type { Loader } from '../connections/connection';

export interface LoadBatch {
  rows: RowBlock;
  /** Names the rows from `first` to `last` of this block as the user knows them, such as "Line 7". */
  describe(first: number, last: number): string;
}

export interface LoadOptions {
  types: ParameterType[];
  signal?: AbortSignal;
  /** Called with the rows that the driver has taken so far, also just before a failure. */
  onProgress?(rows: number): void;
}

/**
 * Sends batches to a prepared statement, making the next while the driver works on the last.
 * Only one is ever with the driver, so nothing runs after a failure. Returns the number of rows.
 */
export async function loadBatches(
  loader: Loader,
  batches: AsyncIterable<LoadBatch>,
  { types, signal, onProgress }: LoadOptions,
): Promise<number> {
  let total = 0;
  const settle = ({ rowsDone, failure }: LoadOutcome, batch: LoadBatch): void => {
    onProgress?.((total += rowsDone));
    if (!failure) return;
    const error = WorkbenchError.from(failure.error);
    if (error.kind === 'cancelled') throw error;
    throw reworded(
      error,
      (message) => `${batch.describe(rowsDone, rowsDone + failure.suspectRows - 1)}: ${message}`,
    );
  };
  let running: Promise<void> | undefined;
  try {
    for await (const batch of batches) {
      await running;
      if (signal?.aborted) throw cancelledError();
      running = loader.load(batch.rows, types).then((outcome) => settle(outcome, batch));
      running.catch(() => {});
    }
  } finally {
    // If both fail, the driver's error comes from an earlier row than the reader's, and wins.
    await running;
  }
  if (signal?.aborted) throw cancelledError();
  return total;
}
