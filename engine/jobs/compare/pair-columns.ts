import { WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { sqlTypeName } from '../../../shared/values/types';
import type { SourceColumn } from '../../../shared/values/column-type';
import { uniqueNames } from '../../../shared/values/unique-names';
import type { ColumnPair } from './compare-rows';
import { pairNames, positionOf } from './pair-names';

export interface MatchOptions {
  /** Left out, a primary key of either side. */
  key?: string[];
  ignore?: string[];
  trim?: boolean;
}

interface SideColumns {
  columns: SourceColumn[];
  primaryKey: string[];
}

export interface Pairing {
  pairs: ColumnPair[];
  isKeyUnique: boolean;
  loneColumns: string[];
  columnNotes: string[];
}

const typeOf = ({ declaredType, typeName, sqlType }: SourceColumn): string =>
  declaredType || typeName || sqlTypeName(sqlType);

/** Two databases name one type differently, so only what the columns can hold counts. */
function differsInType(one: SourceColumn, other: SourceColumn): boolean {
  if (typeOf(one).toLowerCase() === typeOf(other).toLowerCase()) return false;
  if (one.kind !== other.kind) return true;
  if (one.kind === 'integer' || one.kind === 'float')
    return sqlTypeName(one.sqlType) !== sqlTypeName(other.sqlType);
  const hasSize = one.kind === 'text' || one.kind === 'binary' || one.kind === 'decimal';
  return (hasSize && one.size !== other.size) || one.decimalDigits !== other.decimalDigits;
}

function notesOn(one: SourceColumn, other: SourceColumn): string[] {
  const isOneZoned =
    [one, other].some(({ kind }) => kind === 'instant') &&
    [one, other].some(({ kind }) => kind === 'timestamp');
  const zone = isOneZoned ? ' A time without a zone is taken as UTC.' : '';
  return [
    one.name.toLowerCase() !== other.name.toLowerCase() &&
      `The column ${one.name} is named ${other.name} on the right.`,
    differsInType(one, other) &&
      `The column ${one.name} is ${typeOf(one)} on the left and ${typeOf(other)} on the right.${zone}`,
  ].filter((note) => note !== false);
}

export function pairColumns(
  left: SideColumns,
  right: SideColumns,
  { key, ignore = [], trim = false }: MatchOptions,
): Pairing {
  const [leftNames, rightNames] = [uniqueNames(left.columns), uniqueNames(right.columns)];
  const isIgnored = (names: string[], at: number): boolean =>
    ignore.some((name) => positionOf(name, names) === at);
  const partners = pairNames(leftNames, rightNames);
  const paired = partners.flatMap((other, at) =>
    other < 0 || isIgnored(leftNames, at) || isIgnored(rightNames, other) ? [] : [{ left: at, right: other }],
  );
  if (paired.length === 0)
    throw new WorkbenchError(
      'data',
      `The two sides have no column to compare. The left has ${leftNames.join(', ')}, and the right has ${rightNames.join(', ')}.`,
    );

  const placesOf = (names: string[], side: 'left' | 'right'): number[] =>
    names.map((name) =>
      paired.findIndex((pair) => pair[side] === positionOf(name, side === 'left' ? leftNames : rightNames)),
    );
  const primaryKeys = [placesOf(left.primaryKey, 'left'), placesOf(right.primaryKey, 'right')].filter(
    (places) => places.length > 0 && !places.includes(-1),
  );
  const keyPlaces = key ? placesOf(key, 'left') : (primaryKeys[0] ?? []);
  const unknown = key?.[keyPlaces.indexOf(-1)];
  if (unknown !== undefined) {
    const common = paired.map((pair) => leftNames[pair.left]!);
    const hint = didYouMean(unknown, common) || ` Those are ${common.join(', ')}.`;
    throw new WorkbenchError('data', `The key ${unknown} is not among the columns that are compared.${hint}`);
  }

  const lone = (names: string[], side: string, isPaired: (at: number) => boolean): string[] =>
    names.flatMap((name, at) =>
      isPaired(at) || isIgnored(names, at) ? [] : `The column ${name} is only on the ${side}.`,
    );
  return {
    pairs: paired.map((pair, at) => ({ ...pair, isKey: keyPlaces.includes(at), trims: trim })),
    isKeyUnique: primaryKeys.some((places) => places.every((place) => keyPlaces.includes(place))),
    loneColumns: [
      ...lone(leftNames, 'left', (at) => partners[at]! >= 0),
      ...lone(rightNames, 'right', (at) => partners.includes(at)),
    ],
    columnNotes: paired.flatMap((pair) => notesOn(left.columns[pair.left]!, right.columns[pair.right]!)),
  };
}
