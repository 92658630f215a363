import { WorkbenchError } from '../../../shared/base/errors';
import { shownValue, type DifferenceCounts } from '../../../shared/contract/compare/report';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell } from '../../../shared/values/column';
import type { SourceColumn } from '../../../shared/values/column-type';
import { meaningOf, type Meaning } from '../../../shared/values/meaning';
import type { Rows } from '../../../shared/values/rows';
import { areInStep, fingerprints, type Field } from './fingerprints';
import type { HeldRows } from './held-rows';
import { NO_ROW, type Matcher, type Matches } from './matcher';

const ROWS_AT_A_TIME = 500;

/** Two columns that are compared, by their positions. */
export interface ColumnPair {
  left: number;
  right: number;
  isKey: boolean;
  trims: boolean;
}

/** The cells are those of the pairs, in their order. */
export interface Difference {
  left?: Cell[];
  right?: Cell[];
  /** Counted from 0, among the rows of the left side. */
  leftRow?: number;
  changed: number[];
}

export interface RowComparison extends DifferenceCounts {
  pairs: ColumnPair[];
  leftColumns: SourceColumn[];
  rightColumns: SourceColumn[];
  /** The positions at which two rows differ. */
  changedIn(left: Cell[], right: Cell[]): number[];
  /** In the order of the left rows, and then those only on the right. It can be read many times. */
  differences(which?: (hasLeft: boolean, hasRight: boolean) => boolean): AsyncIterable<Difference[]>;
}

const encoder = new TextEncoder();

/** What stands for a value in its fingerprint. */
export function meant(cell: NonNullable<Cell>, meaning: Meaning): Buffer {
  const bytes = Buffer.from(typeof cell === 'string' ? encoder.encode(cell) : cell);
  const end = meaning.end(bytes, 0, bytes.length);
  return end < 0 ? Buffer.from(meaning.spell(bytes.toString())) : bytes.subarray(0, end);
}

export function describeKey(names: readonly string[], cells: readonly Cell[]): string {
  return names
    .map((name, at) => `${name}=${shownValue(cells[at] === null ? null : cellText(cells[at]!))}`)
    .join(', ');
}

/** @param isKeyUnique One side's database vouches for the key. */
export async function compareRows(
  sides: Record<'left' | 'right', HeldRows>,
  pairs: ColumnPair[],
  matcher: Matcher,
  isKeyUnique: boolean,
): Promise<RowComparison> {
  const columnsOf = (side: 'left' | 'right'): SourceColumn[] =>
    pairs.map((pair) => sides[side].columns[pair[side]]!);
  const [leftColumns, rightColumns] = [columnsOf('left'), columnsOf('right')];
  const fields: Record<'left' | 'right', Field[]> = {
    left: pairs.map(({ left, trims }, at) => ({
      at: left,
      meaning: meaningOf(leftColumns[at]!, rightColumns[at]!, trims),
    })),
    right: pairs.map(({ right, trims }, at) => ({
      at: right,
      meaning: meaningOf(rightColumns[at]!, leftColumns[at]!, trims),
    })),
  };
  const isKey = (_: unknown, at: number): boolean => pairs[at]!.isKey;
  const [left, right] = (['left', 'right'] as const).map((side) =>
    fingerprints(
      sides[side],
      fields[side].filter(isKey),
      fields[side].filter((field, at) => !isKey(field, at)),
    ),
  ) as [Rows, Rows];
  const cellsOf = async (side: 'left' | 'right', numbers: number[]): Promise<Cell[][]> =>
    (await sides[side].pick(numbers.filter((number) => number !== NO_ROW))).map((row) =>
      fields[side].map(({ at }) => row[at]!),
    );

  const isKeyed = pairs.some(isKey);
  const [leftCount, rightCount] = [sides.left.rowCount, sides.right.rowCount];
  const needsNoCheck = !isKeyed || (isKeyUnique && !pairs.some((pair) => pair.isKey && pair.trims));
  let matches: Matches;
  if (leftCount === rightCount && (await areInStep(left, right, !needsNoCheck))) {
    matches = { left: [], right: [] };
  } else if (!isKeyed && leftCount * rightCount === 0) {
    const numbers = (count: number): number[] =>
      Array.from({ length: leftCount + rightCount }, (_, at) => (count > 0 ? at : NO_ROW));
    matches = { left: numbers(leftCount), right: numbers(rightCount) };
  } else matches = await matcher.match(left, right, isKeyed);

  if (matches.duplicate) {
    const { side, row } = matches.duplicate;
    const key = describeKey(
      leftColumns.filter(isKey).map(({ name }) => name),
      (await cellsOf(side, [row]))[0]!.filter(isKey),
    );
    throw new WorkbenchError(
      'data',
      `The key ${key} comes twice on the ${side}, so its rows cannot be matched.`,
    );
  }

  const differs = (one: Cell, other: Cell, at: number): boolean =>
    one === null || other === null
      ? one !== other
      : !meant(one, fields.left[at]!.meaning).equals(meant(other, fields.right[at]!.meaning));
  const changedIn = (one: Cell[], other: Cell[]): number[] =>
    [...pairs.keys()].filter((at) => differs(one[at]!, other[at]!, at));
  const absent = (numbers: number[]): number =>
    numbers.reduce((count, number) => count + Number(number === NO_ROW), 0);
  const [onlyLeft, onlyRight] = [absent(matches.right), absent(matches.left)];
  const changed = matches.left.length - onlyLeft - onlyRight;

  return {
    same: leftCount - changed - onlyLeft,
    changed,
    onlyLeft,
    onlyRight,
    pairs,
    leftColumns,
    rightColumns,
    changedIn,
    async *differences(which = () => true) {
      for (let next = 0; next < matches.left.length;) {
        const places: number[] = [];
        for (; next < matches.left.length && places.length < ROWS_AT_A_TIME; next++)
          if (which(matches.left[next] !== NO_ROW, matches.right[next] !== NO_ROW)) places.push(next);
        const lefts = await cellsOf(
          'left',
          places.map((place) => matches.left[place]!),
        );
        const rights = await cellsOf(
          'right',
          places.map((place) => matches.right[place]!),
        );
        yield places.map((place) => {
          const leftRow = matches.left[place] === NO_ROW ? undefined : matches.left[place];
          const one = leftRow === undefined ? undefined : lefts.shift();
          const other = matches.right[place] === NO_ROW ? undefined : rights.shift();
          return { left: one, right: other, leftRow, changed: one && other ? changedIn(one, other) : [] };
        });
      }
    },
  };
}
