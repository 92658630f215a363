import { hasKind, reworded } from '../../../shared/base/errors';
import type { ShownDifference, TableReport } from '../../../shared/contract/compare/report';
import type { FetchObserver, RowsWork, SourceTable } from '../../../shared/sources/table-source';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell } from '../../../shared/values/column';
import type { TableDescription } from '../../../shared/values/table';
import { uniqueNames } from '../../../shared/values/unique-names';
import { allOrNone } from '../../base/all-or-none';
import { fileRowsFor } from '../copy/file-rows';
import { compareRows, type RowComparison } from './compare-rows';
import { withHeldRows, type HeldRows } from './held-rows';
import type { Matcher } from './matcher';
import { pairColumns, type MatchOptions } from './pair-columns';

/** A table or a query. */
export interface Side {
  /** A table has one. */
  description?: TableDescription;
  sql?: string;
  read<T>(observer: FetchObserver, work: RowsWork<T>): Promise<T>;
}

/** At least one side is there. */
export interface TablePair {
  name: string;
  left?: Side;
  right?: Side;
}

export interface TableOptions extends MatchOptions, FetchObserver {
  /** How many differences the report shows. */
  shown?: number;
  onRows?(count: number): void;
}

/** Its rows can be read for as long as the work that was given it runs. */
export interface ComparedTable {
  pair: TablePair;
  report: TableReport;
  comparison: RowComparison;
  leftRows: HeldRows;
  rightRows: HeldRows;
}

const SHOWN_LENGTH = 200;

/** Long values are shown from shortly before the place where they part. */
function shownCells(
  cells: Cell[] | undefined,
  others: Cell[] | undefined,
  changed: number[],
): (string | null)[] | undefined {
  return cells?.map((cell, at) => {
    if (cell === null) return null;
    const [text, other] = [cellText(cell), cellText((changed.includes(at) && others![at]) || '')];
    let common = 0;
    while (common < text.length && text[common] === other[common]) common++;
    const start = Math.max(text.length, other.length) > SHOWN_LENGTH ? Math.max(common - 20, 0) : 0;
    return `${start > 0 ? '…' : ''}${text.slice(start, start + SHOWN_LENGTH)}${start + SHOWN_LENGTH < text.length ? '…' : ''}`;
  });
}

async function firstDifferences(comparison: RowComparison, count: number): Promise<ShownDifference[]> {
  const first: ShownDifference[] = [];
  for await (const differences of count > 0 ? comparison.differences() : []) {
    for (const { left, right, changed } of differences) {
      first.push({
        left: shownCells(left, right, changed),
        right: shownCells(right, left, changed),
        changed,
      });
      if (first.length === count) return first;
    }
  }
  return first;
}

export function compareTable<T>(
  pair: TablePair,
  options: TableOptions,
  matcher: Matcher,
  work: (table: ComparedTable) => Promise<T>,
): Promise<T> {
  return withHeldRows(options.signal, async (hold) => {
    const read =
      (name: 'left' | 'right', other: Side | undefined) =>
      async (signal: AbortSignal): Promise<HeldRows | undefined> =>
        pair[name]
          ?.read({ signal, onNotice: options.onNotice }, (given) => {
            for (const { name: column, note } of given.columns)
              if (note && pair[name]!.sql) options.onNotice?.(`${column}: ${note}`);
            // A file's text and hex mean what they would if it were loaded into the other side.
            const rows = !given.origin && other?.description ? fileRowsFor(other.description, given) : given;
            return hold(rows).keep(rows.blocks(), options.onRows);
          })
          .catch((error: unknown) => {
            throw hasKind(error, 'cancelled')
              ? error
              : reworded(error, (message) => `On the ${name}: ${message}`);
          });
    const [left, right] = await allOrNone(options.signal, [
      read('left', pair.right),
      read('right', pair.left),
    ]);
    const sides = { left: left ?? hold(right!), right: right ?? hold(left!) };
    const keyOf = (side: Side | undefined): string[] =>
      (left && right && side?.description?.primaryKey) || [];
    const { pairs, isKeyUnique, ...notes } = pairColumns(
      { columns: sides.left.columns, primaryKey: keyOf(pair.left) },
      { columns: sides.right.columns, primaryKey: keyOf(pair.right) },
      left && right ? options : {},
    );
    const comparison = await compareRows(sides, pairs, matcher, isKeyUnique);
    const { same, changed, onlyLeft, onlyRight } = comparison;
    const report: TableReport = {
      table: pair.name,
      same,
      changed,
      onlyLeft,
      onlyRight,
      missing: !left ? 'left' : !right ? 'right' : undefined,
      columns: uniqueNames(comparison.leftColumns),
      key: [...pairs.keys()].filter((at) => pairs[at]!.isKey),
      ...notes,
      first: await firstDifferences(comparison, options.shown ?? 0),
    };
    return work({ pair, report, comparison, leftRows: sides.left, rightRows: sides.right });
  });
}

export function tableSide(table: SourceTable): Side {
  return { description: table.description, read: (observer, work) => table.read({}, observer, work) };
}
