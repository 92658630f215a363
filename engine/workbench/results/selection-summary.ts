import { setImmediate as nextTurn } from 'node:timers/promises';
import { cancelledError } from '../../../shared/base/errors';
import type { SelectionSummary } from '../../../shared/contract/results/view';
import { driverOf, type Origin } from '../../../shared/dialects/drivers';
import { sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import { readCell, type RowBlock } from '../../../shared/values/block';
import { isTemporal } from '../../../shared/values/column-type';
import { isNumericKind } from '../../../shared/values/types';
import type { StoredRows } from '../../base/spill/stored-rows';
import { ExactSum } from '../../../shared/values/exact-sum';
import { heldKind } from './held-kind';
import type { StoredResult } from './stored-result';
import { deliveredNumber, orderOf, type ValueOrder } from './value-order';

/** Up to so many rows are read one by one. For more, a pass over the whole file is quicker. */
const FEW_ROWS = 2000;
/** Longer than any number or date. */
const MAX_VALUE_BYTES = 200_000;

/** The least and the greatest of some values. */
class Extremes {
  private least: [key: string, text: string] | undefined;
  private greatest: [key: string, text: string] | undefined;

  constructor(private readonly order: ValueOrder) {}

  get range(): SelectionSummary['range'] {
    return this.least && { minimum: this.least[1], maximum: this.greatest![1] };
  }

  add(text: string): void {
    const key = this.order.key(text);
    if (!this.least || this.order.compare(key, this.least[0]) < 0) this.least = [key, text];
    if (!this.greatest || this.order.compare(key, this.greatest[0]) > 0) this.greatest = [key, text];
  }
}

/** Blocks that hold the given stored rows, each with the positions of those rows in it. */
function* blocksOf(stored: StoredRows, rows: Int32Array): Generator<[RowBlock, Iterable<number>]> {
  if (rows.length <= FEW_ROWS) {
    for (const row of rows) yield [stored.page([row], MAX_VALUE_BYTES).block, [0]];
    return;
  }
  const sorted = rows.slice().sort();
  for (let position = 0, firstRow = 0, next = 0; next < sorted.length; position++) {
    const block = stored.block(position);
    const start = next;
    while (next < sorted.length && sorted[next]! < firstRow + block.rowCount) next++;
    yield [block, sorted.subarray(start, next).map((row) => row - firstRow)];
    firstRow += block.rowCount;
  }
}

export async function summariseCells(
  result: StoredResult,
  rows: Int32Array,
  columnIndexes: number[],
  origin: Origin,
  isWanted: () => boolean,
): Promise<SelectionSummary> {
  if (!isWanted()) throw cancelledError();
  const columns = sourceColumns(result.columns, origin);
  const { computesAsText } = driverOf(origin.driver);
  const kinds = columnIndexes.map((index) =>
    computesAsText ? heldKind(result.rows, columns, index) : columns[index]!.kind,
  );
  // Times of day and dates have no common order.
  const hasOneCalendar =
    !kinds.includes('time') || kinds.every((kind) => kind === 'time' || !isTemporal(kind));
  const read = deliveredNumber(origin);
  const sum = new ExactSum();
  const numbers = new Extremes(orderOf('decimal', origin));
  const moments = new Extremes(orderOf('timestamp', origin));
  let nulls = 0;
  let lastPause = performance.now();

  for (const [block, positions] of blocksOf(result.rows, rows)) {
    for (const row of positions) {
      for (const [at, column] of columnIndexes.entries()) {
        const kind = kinds[at]!;
        if (block.ends[row * block.columnCount + column]! < 0) nulls++;
        else if (isNumericKind(kind)) {
          const text = read(readCell(block, row, column, false) as string);
          if (sum.add(text)) numbers.add(text);
        } else if (isTemporal(kind) && hasOneCalendar) {
          const text = readCell(block, row, column, false) as string;
          if (text !== '') moments.add(text);
        }
      }
    }
    if (performance.now() - lastPause < 10) continue;
    await nextTurn();
    if (!isWanted()) throw cancelledError();
    lastPause = performance.now();
  }
  return {
    count: rows.length * columnIndexes.length - nulls,
    nulls,
    numbers: sum.count > 0 ? sum.figures() : undefined,
    range: numbers.range ?? moments.range,
  };
}
