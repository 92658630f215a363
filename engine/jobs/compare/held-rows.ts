import { cancelledError } from '../../../shared/base/errors';
import { readRows, type RowBlock } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import type { SourceColumn } from '../../../shared/values/column-type';
import type { Rows } from '../../../shared/values/rows';
import { SpillFile } from '../../base/spill/spill-file';
import { StoredRows } from '../../base/spill/stored-rows';

/** One side's rows as they were read, in a temporary file. */
export class HeldRows implements Rows {
  private readonly stored: StoredRows;

  constructor(
    readonly columns: SourceColumn[],
    readonly origin: string | undefined,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.stored = new StoredRows(columns.length, new SpillFile());
  }

  get rowCount(): number {
    return this.stored.rowCount;
  }

  /** The same blocks, each kept as it passes. */
  async *keeping(blocks: AsyncIterable<RowBlock>): AsyncGenerator<RowBlock> {
    for await (const block of blocks) {
      if (this.signal?.aborted) throw cancelledError();
      await this.stored.append(block);
      yield block;
    }
  }

  async keep(blocks: AsyncIterable<RowBlock>, onRows?: (count: number) => void): Promise<this> {
    for await (const { rowCount } of this.keeping(blocks)) onRows?.(rowCount);
    return this;
  }

  async *blocks(): AsyncGenerator<RowBlock> {
    for (let position = 0; position < this.stored.blockCount; position++) {
      await this.pause();
      yield this.stored.block(position);
    }
  }

  async pick(numbers: readonly number[]): Promise<Cell[][]> {
    await this.pause();
    return readRows(this.stored.page(numbers, Infinity).block, this.columns);
  }

  close(): Promise<void> {
    return this.stored.close();
  }

  /** The file is read synchronously, so without this a Stop would never be heard. */
  private async pause(): Promise<void> {
    await new Promise(setImmediate);
    if (this.signal?.aborted) throw cancelledError();
  }
}

/** Runs `work`, and then closes all the rows that it has held. */
export async function withHeldRows<T>(
  signal: AbortSignal | undefined,
  work: (hold: (like: Pick<Rows, 'columns' | 'origin'>) => HeldRows) => Promise<T>,
): Promise<T> {
  const held: HeldRows[] = [];
  try {
    return await work(({ columns, origin }) => held[held.push(new HeldRows(columns, origin, signal)) - 1]!);
  } finally {
    await Promise.all(held.map((rows) => rows.close()));
  }
}
