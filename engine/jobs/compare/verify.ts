import { WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import type { Condition, SourceTable } from '../../../shared/sources/table-source';
import { blockFromRows, readCell, type RowBlock } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import type { TableName } from '../../../shared/values/table';
import { SqlType } from '../../../shared/values/types';
import { excerpt } from '../../../shared/values/value-error';
import type { Connection } from '../../database/connections/connection';
import { connectionTables } from '../../sources/tables/connection-tables';
import { compareRows, type ColumnPair, type Difference, type RowComparison } from './compare-rows';
import { withHeldRows, type HeldRows } from './held-rows';
import { withMatcher, type Matcher } from './matcher';
import { positionOf } from './pair-names';

export interface Written {
  target: Connection;
  table: TableName;
  /** For each column of the rows, the table's column that gets it. Undefined for one that is not written. */
  names: (string | undefined)[];
  /** The table has no other rows. */
  isEmpty: boolean;
  /** A row may have been in the table before, just as it is sent. */
  isUpsert?: boolean;
  /** The numbers of rows, from 0, that were turned away on purpose. Asked after the writing. */
  skipped?(): ReadonlySet<number>;
  signal?: AbortSignal;
}

const shown = (cell: Cell): string => (cell === null ? 'NULL' : excerpt(cellText(cell)));

/** Of a large table, only the stretch of an integer key that was written need be read. */
async function keyRange(sent: HeldRows, at: number, column: string): Promise<Condition[]> {
  let [low, high] = [Infinity, -Infinity];
  for await (const block of sent.blocks()) {
    for (let row = 0; row < block.rowCount; row++) {
      const key = Number(readCell(block, row, at, false) ?? NaN);
      if (!Number.isSafeInteger(key)) return [];
      [low, high] = [Math.min(low, key), Math.max(high, key)];
    }
  }
  return [
    { column, operator: '>=', values: [String(low)] },
    { column, operator: '<=', values: [String(high)] },
  ];
}

async function* addedBlocks(before: HeldRows, after: HeldRows, matcher: Matcher): AsyncGenerator<RowBlock> {
  const pairs = after.columns.map((_, at) => ({ left: at, right: at, isKey: false, trims: false }));
  const comparison = await compareRows({ left: before, right: after }, pairs, matcher, false);
  for await (const added of comparison.differences((hadRow) => !hadRow))
    yield blockFromRows(
      added.map(({ right }) => right!),
      pairs.length,
    );
}

async function firstOf(
  comparison: RowComparison,
  which: (hasLeft: boolean) => boolean,
): Promise<Difference[]> {
  for await (const differences of comparison.differences(which)) return differences;
  return [];
}

/** Without a key, the stranger that is most like the missing row is taken for what became of it. */
async function describeFault(
  comparison: RowComparison,
  skipped: ReadonlySet<number>,
): Promise<string | undefined> {
  let fault: Difference | undefined;
  let count = 0;
  for await (const differences of comparison.differences((hasLeft) => hasLeft)) {
    const faults = differences.filter(({ leftRow }) => !skipped.has(leftRow!));
    fault ??= faults[0];
    count += faults.length;
  }
  if (!fault) return undefined;
  const sent = fault.left!;
  const strangers = fault.right
    ? [fault.right]
    : (await firstOf(comparison, (hasLeft) => !hasLeft)).map(({ right }) => right!);
  const [likest] = strangers
    .map((cells) => ({ cells, changed: comparison.changedIn(sent, cells) }))
    .sort((a, b) => a.changed.length - b.changed.length);
  const [row, at] = [`Row ${(fault.leftRow! + 1).toLocaleString('en-US')}`, likest?.changed[0]];
  const others = count > 1 ? ` ${countOf(count, 'row')} differ in all.` : '';
  if (at === undefined) return `${row} was written, but is not in the table.${others}`;
  return `${row}, column ${comparison.rightColumns[at]!.name}: ${shown(sent[at]!)} was written, and ${shown(likest!.cells[at]!)} was read back.${others}`;
}

async function findWritten({ target, table, signal }: Written): Promise<SourceTable> {
  const found = await connectionTables((work) => work(target)).find(table, { signal });
  if (found) return found;
  throw new WorkbenchError(
    'data',
    `The rows cannot be verified: the driver does not list the table ${table.name}.`,
  );
}

/** Lets `write` send the rows to a table, then reads them back, and fails if they differ. The transaction is the caller's. */
export function verified<T>(source: Rows, written: Written, write: (rows: Rows) => Promise<T>): Promise<T> {
  const { names, signal, isEmpty } = written;
  return withHeldRows(signal, async (hold) => {
    const table = await findWritten(written);
    const { primaryKey, columns: all } = table.description;
    // An unknown database may have changed the case of a new table's names.
    const own = names.map(
      (name) =>
        all[
          name === undefined
            ? -1
            : positionOf(
                name,
                all.map((column) => column.name),
              )
        ]?.name,
    );
    const lost = names.find((name, at) => name !== undefined && own[at] === undefined);
    if (lost !== undefined)
      throw new WorkbenchError(
        'data',
        `The rows cannot be verified: the driver does not list the column ${lost}.`,
      );
    const columns = own.filter((name) => name !== undefined);
    const read = (conditions: Condition[] = []): Promise<HeldRows> =>
      table.read({ columns, conditions }, { signal }, (rows) => hold(rows).keep(rows.blocks()));
    const hasKey = primaryKey.length > 0 && primaryKey.every((name) => columns.includes(name));
    // An older row that is just like a sent one must not stand in for it.
    const before = isEmpty || hasKey || written.isUpsert ? undefined : await read();
    const sent = hold(source);
    const answer = await write({ ...source, blocks: () => sent.keeping(source.blocks()) });
    if (sent.rowCount === 0) return answer;

    const skipped = written.skipped?.() ?? new Set<number>();
    const isKeyed = hasKey && skipped.size === 0;
    const after = await read(
      hasKey && !isEmpty ? await keyRange(sent, own.indexOf(primaryKey[0]), primaryKey[0]!) : [],
    );
    const pairs = own.flatMap((name, left): ColumnPair[] => {
      const right = after.columns.findIndex((column) => column.name === name);
      const sqlType = after.columns[right]?.sqlType;
      // A CHAR fills its values with blanks, as it was declared to.
      const trims = sqlType === SqlType.CHAR || sqlType === SqlType.WCHAR;
      return right < 0 ? [] : [{ left, right, isKey: isKeyed && primaryKey.includes(name!), trims }];
    });
    const fault = await withMatcher(signal, async (matcher) => {
      const added = before?.rowCount ? await hold(after).keep(addedBlocks(before, after, matcher)) : after;
      const comparison = await compareRows({ left: sent, right: added }, pairs, matcher, isKeyed);
      const extra =
        comparison.onlyRight > 0 && isEmpty
          ? `The table holds ${countOf(comparison.onlyRight, 'row')} more than were written.`
          : undefined;
      return (await describeFault(comparison, skipped)) ?? extra;
    });
    if (fault) throw new WorkbenchError('data', `The verification failed. ${fault}`);
    return answer;
  });
}
