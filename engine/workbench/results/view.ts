import { setImmediate as nextTurn } from 'node:timers/promises';
import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { ViewRequest } from '../../../shared/contract/results/view';
import type { Origin } from '../../../shared/dialects/drivers';
import { sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import { readCell } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import { heldKind } from './held-kind';
import { rowFilter } from './row-filter';
import type { StoredResult } from './stored-result';
import { orderOf, type ValueOrder } from './value-order';

const MAX_SORTED_ROWS = 5_000_000;
/** Memory for sort keys. A value longer than its share is read from the file when it is compared. */
const KEY_BUDGET_CHARACTERS = 200_000_000;
/** Steps of work between two turns of the event loop, which serves the whole application. */
const STEPS_PER_TURN = 20_000;

type Pause = () => Promise<void>;
type Compare = (a: number, b: number) => number;

/** Stable, and unlike Array.sort it can pause. */
async function mergeSort(items: Int32Array, compare: Compare, pause: Pause): Promise<Int32Array> {
  let from = items;
  let to: Int32Array = new Int32Array(items.length);
  for (let width = 1; width < items.length; width *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < items.length; start += 2 * width) {
      const middle = Math.min(start + width, items.length);
      const end = Math.min(middle + width, items.length);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(from[left]!, from[right]!) <= 0);
        to[at] = takesLeft ? from[left++]! : from[right++]!;
        if (at % STEPS_PER_TURN === STEPS_PER_TURN - 1) await pause();
      }
    }
  }
  return from;
}

/** One sort column's keys, by position among the rows that pass the filter. */
class SortKeys {
  /** Undefined stands for a key that is too long to keep. */
  private readonly keys: (string | null | undefined)[] = [];

  constructor(
    private readonly order: ValueOrder,
    private readonly maxLength: number,
    private readonly reread: (position: number) => string,
  ) {}

  add(text: string | null): void {
    if (text === null) this.keys.push(null);
    else this.keys.push(text.length > this.maxLength ? undefined : this.order.key(text));
  }

  /** NULL comes first. */
  compare(a: number, b: number): number {
    const first = this.keys[a];
    const second = this.keys[b];
    if (first === null || second === null) return Number(first !== null) - Number(second !== null);
    return this.order.compare(
      first ?? this.order.key(this.reread(a)),
      second ?? this.order.key(this.reread(b)),
    );
  }
}

/** The numbers of the stored rows that pass the filters, in the order asked for. */
export async function buildView(
  result: Pick<StoredResult, 'rows' | 'columns'>,
  origin: Origin,
  request: ViewRequest,
  isWanted: () => boolean,
): Promise<{ view: Int32Array; filterValues: string[] }> {
  const { rows } = result;
  const columns = sourceColumns(result.columns, origin);
  const { rowCount, blockCount } = rows;
  const pause: Pause = async () => {
    await nextTurn();
    if (!isWanted()) throw cancelledError();
  };
  const passing = new Int32Array(rowCount);
  const { passes, filterValues } = rowFilter(request, columns, origin, (column) =>
    heldKind(rows, columns, column),
  );
  const share = KEY_BUDGET_CHARACTERS / (Math.min(rowCount, MAX_SORTED_ROWS) * request.sort.length);
  const sorters = request.sort.map(({ column, descending }) => {
    const reread = (position: number): string => {
      const { bytes } = rows.value(passing[position]!, column)!;
      return columns[column]!.kind === 'binary' ? cellText(bytes) : Buffer.from(bytes.buffer).toString();
    };
    return {
      column,
      sign: descending ? -1 : 1,
      keys: new SortKeys(orderOf(columns[column]!.kind, origin), share, reread),
    };
  });

  let count = 0;
  for (let position = 0, firstRow = 0; position < blockCount; position++) {
    const block = rows.block(position);
    let row = 0;
    const valueAt = (column: number): string | null => {
      const cell = readCell(block, row, column, columns[column]!.kind === 'binary');
      return cell === null ? null : cellText(cell);
    };
    for (; row < block.rowCount; row++) {
      if (!passes(valueAt)) continue;
      passing[count++] = firstRow + row;
      for (const { column, keys } of sorters) keys.add(valueAt(column));
    }
    firstRow += block.rowCount;
    if (sorters.length > 0 && count > MAX_SORTED_ROWS) {
      const limit = MAX_SORTED_ROWS.toLocaleString('en');
      throw new WorkbenchError('data', `The grid sorts up to ${limit} rows. Filter first, or use ORDER BY.`);
    }
    await pause();
  }
  if (sorters.length === 0) return { view: passing.slice(0, count), filterValues };

  const compare: Compare = (a, b) => {
    for (const { sign, keys } of sorters) {
      const order = keys.compare(a, b);
      if (order !== 0) return sign * order;
    }
    return 0;
  };
  const positions = new Int32Array(count).map((_, position) => position);
  const sorted = await mergeSort(positions, compare, pause);
  return { view: sorted.map((position) => passing[position]!), filterValues };
}
