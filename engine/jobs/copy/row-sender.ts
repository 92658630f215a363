import { cancelledError, reworded, WorkbenchError, type ErrorData } from '../../../shared/base/errors';
import type { RowBlock } from '../../../shared/values/block';
import { allRowsOf, pickCells } from '../../../shared/values/pick-cells';
import type { LoadOutcome, ParameterType, PrepareRequest } from '../../base/wire/session';
import type { Loader } from '../../database/connections/connection';
import { liveDialectOf } from '../../database/dialects';
import { cellsOf, sliceBatch, type Batch } from './batch';
import type { Savepoints } from './savepoints';
import { isAboutRow, serverReason, suspectValue } from './server-refusal';
import { insertHead, marksFor, parameterTypes, type TableLoad } from './table-load';

/** After a refusal, the rows since the last savepoint are sent again. */
const ROWS_PER_ATTEMPT = 2048;

export interface Sending extends PrepareRequest {
  types: ParameterType[];
  /** The values for the statement's marks. Left out, the rows as they are. */
  valuesOf?(batch: Batch): RowBlock;
  /** The statement is a query, and `onTaken` hears for which rows it finds anything. */
  isQuery?: boolean;
  onTaken?(indexes: number[], found?: Uint8Array): void;
}

/** Runs a prepared statement for each row, and finds out which rows the server refuses. */
export class RowSender {
  private constructor(
    private readonly load: TableLoad,
    private readonly sending: Sending,
    private readonly loader: Loader,
  ) {}

  static async open(load: TableLoad, sending: Sending): Promise<RowSender> {
    const { sql, listsSql, undoing } = sending;
    return new RowSender(load, sending, await load.target.prepareLoad(sql, { listsSql, undoing }));
  }

  /** A statement over some of the plan's columns, whose marks stand for them in this order. */
  static forColumns(load: TableLoad, places: number[], sending: Omit<Sending, 'types'>): Promise<RowSender> {
    const all = parameterTypes(load.plan);
    const valuesOf = ({ rows }: Batch): RowBlock => pickCells(rows, allRowsOf(rows), places);
    return RowSender.open(load, { ...sending, valuesOf, types: places.map((place) => all[place]!) });
  }

  close(): Promise<void> {
    return this.loader.close();
  }

  /** Where any refusal ends the load, the next batch is made while the driver works on the last. */
  async sendAll(batches: AsyncIterable<Batch>): Promise<void> {
    let running: { batch: Batch; outcome: Promise<LoadOutcome> } | undefined;
    const settle = async (): Promise<void> => {
      const last = running;
      running = undefined;
      if (last) await this.stopAtFailure(last.batch, await last.outcome);
    };
    try {
      for await (const batch of batches) {
        await settle();
        if (this.load.refusals.isTolerant) await this.send(batch);
        else (running = { batch, outcome: this.run(batch) }).outcome.catch(() => {});
      }
    } finally {
      // If both fail, the driver's error comes from an earlier row than the reader's, and wins.
      await settle();
    }
  }

  async send(batch: Batch): Promise<void> {
    const { refusals, savepoints } = this.load;
    if (batch.indexes.length === 0) return;
    if (!refusals.isTolerant) return this.stopAtFailure(batch, await this.run(batch));
    if (!savepoints) return this.sendSingly(batch);
    for (let first = 0; first < batch.indexes.length; first += ROWS_PER_ATTEMPT)
      await this.sift(sliceBatch(batch, first, first + ROWS_PER_ATTEMPT), savepoints);
  }

  /** Without savepoints, nothing tells how far a statement with several rows has come. */
  private async sendSingly(batch: Batch): Promise<void> {
    let firstTaken = 0;
    for (const row of batch.indexes.keys()) {
      const single = sliceBatch(batch, row, row + 1);
      const { failure, found } = await this.run(single);
      if (!failure) {
        this.sending.onTaken?.(single.indexes, found);
        continue;
      }
      if (!isAboutRow(failure.error)) throw WorkbenchError.from(failure.error);
      await this.refuse(single, 0, failure.error);
      await this.keepForReplay(sliceBatch(batch, firstTaken, row));
      await this.load.replay?.recover(failure.error);
      firstTaken = row + 1;
    }
    await this.keepForReplay(sliceBatch(batch, firstTaken));
  }

  private async keepForReplay(taken: Batch): Promise<void> {
    const { valuesOf, types, isQuery } = this.sending;
    if (isQuery || taken.indexes.length === 0) return;
    await this.load.replay?.keep(valuesOf?.(taken) ?? taken.rows, async (values) => {
      if (this.load.signal?.aborted) throw cancelledError();
      const { failure } = await this.loader.load(values, types);
      if (failure) throw WorkbenchError.from(failure.error);
    });
  }

  private run(batch: Batch): Promise<LoadOutcome> {
    const { valuesOf, types, isQuery } = this.sending;
    if (this.load.signal?.aborted) throw cancelledError();
    return this.loader.load(valuesOf?.(batch) ?? batch.rows, types, isQuery);
  }

  /** Sends the rows, but for those that the server refuses. */
  private async sift(whole: Batch, savepoints: Savepoints): Promise<void> {
    const waiting = [whole];
    for (let batch; (batch = waiting.pop());) {
      const part = batch;
      if (part.indexes.length === 0) continue;
      const { failure, rowsDone, found } = await savepoints.attempt(() => this.run(part));
      if (!failure) {
        this.sending.onTaken?.(part.indexes, found);
        continue;
      }
      if (!isAboutRow(failure.error)) throw WorkbenchError.from(failure.error);
      const end = rowsDone + failure.suspectRows;
      const middle = (rowsDone + end) >> 1;
      waiting.push(sliceBatch(part, end));
      if (failure.suspectRows === 1) await this.refuse(part, rowsDone, failure.error);
      else waiting.push(sliceBatch(part, middle, end), sliceBatch(part, rowsDone, middle));
      waiting.push(sliceBatch(part, 0, rowsDone));
    }
  }

  private async stopAtFailure(batch: Batch, { rowsDone, failure, found }: LoadOutcome): Promise<void> {
    const { refusals, canUndo, plan } = this.load;
    this.sending.onTaken?.(batch.indexes.slice(0, rowsDone), found);
    if (!failure) return;
    const { error, suspectRows, mayBeIn } = failure;
    if (error.kind === 'cancelled') throw WorkbenchError.from(error);
    const suspects = sliceBatch(batch, rowsDone, rowsDone + suspectRows);
    const values = suspects.indexes.map((_, row) => cellsOf(suspects, row, plan));
    const row =
      suspectRows === 1
        ? 0
        : ((canUndo && !mayBeIn ? await this.firstRefused(suspects, error) : undefined) ??
          suspectValue(values, plan, error)?.row);
    if (row !== undefined) return this.refuse(suspects, row, error);
    const range = refusals.describeRange(suspects.indexes[0]!, suspects.indexes.at(-1)!);
    throw reworded(WorkbenchError.from(error), (message) => `${range}: ${message}`);
  }

  /** Tries the rows of a failed statement one by one, in a transaction that is about to be rolled back. */
  private async firstRefused(suspects: Batch, error: ErrorData): Promise<number | undefined> {
    const stateOf = ({ diagnostics }: ErrorData): string => diagnostics[0]?.records[0]?.sqlState ?? '';
    for (let row = 0; isAboutRow(error) && row < suspects.indexes.length; row++) {
      const { failure } = await this.run(sliceBatch(suspects, row, row + 1));
      if (failure) return stateOf(failure.error) === stateOf(error) ? row : undefined;
    }
    return undefined;
  }

  private refuse(batch: Batch, row: number, error: ErrorData): Promise<void> {
    const { refusals, plan } = this.load;
    const cells = cellsOf(batch, row, plan);
    return refusals.refuse(batch.indexes[row]!, cells, serverReason(cells, plan, error));
  }
}

/** Gives `work` a way to open statements, and closes them after it. */
export async function withSenders<T>(
  work: (keep: (opening: Promise<RowSender>) => Promise<RowSender>) => Promise<T>,
): Promise<T> {
  const opened: RowSender[] = [];
  try {
    return await work(async (opening) => opened[opened.push(await opening) - 1]!);
  } finally {
    for (const sender of opened) await sender.close();
  }
}

/** @param isAlone Its rows depend on nothing else that the transaction does. */
export async function openInserter(load: TableLoad, isAlone = false): Promise<RowSender> {
  const lists = (await liveDialectOf(load.target)).rowsFromLists?.(load.target, load.plan.columns);
  return RowSender.open(load, {
    undoing: !load.canUndo ? undefined : isAlone && !load.refusals.isTolerant ? 'restart' : 'savepoint',
    listsSql: lists && `${insertHead(load)} ${lists}`,
    sql: `${insertHead(load)} ${marksFor(load.plan.columns.length)}`,
    types: parameterTypes(load.plan),
    onTaken({ length }) {
      load.onRows(length);
      if (load.replay) load.replay.inserted += length;
    },
  });
}
