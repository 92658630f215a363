import { WorkbenchError } from '../../../shared/base/errors';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { LoadMode, LoadOptions } from '../../../shared/sources/load-options';
import { cellEnd, cellStart } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { meaningOf } from '../../../shared/values/meaning';
import type { TableDescription } from '../../../shared/values/table';
import { quotedValue } from '../../../shared/values/value-error';
import type { CopyMode } from '../../formats/sql/copy-mode';
import { cellsOf, filterBatch, type Batch } from './batch';
import type { Reason } from './refusals';
import { RowSender } from './row-sender';
import type { SeenKeys } from './seen-keys';
import { matching, quotedNames, type TableLoad } from './table-load';
import { columnOf, shownName } from './target-plan';

/** The table's own names for the key of an upsert. */
function upsertKey({ table, columns, primaryKey }: TableDescription, given: string | undefined): string[] {
  if (given === undefined) {
    if (primaryKey.length > 0) return primaryKey;
    throw new WorkbenchError(
      'data',
      `The table ${shownName(table)} has no primary key. Name the columns that identify a row, as with --key.`,
    );
  }
  return [...new Set(given.split(',').map((name) => columnOf({ table, columns }, name.trim()).name))];
}

/** Where these columns stand in the plan. Undefined if the rows lack one. */
export function placesOf(names: readonly string[], { columns }: TablePlan): number[] | undefined {
  const places = names.map((name) => columns.findIndex((column) => column.name === name));
  return places.includes(-1) ? undefined : places;
}

/** The places of the columns by which an upsert finds a row. Undefined for any other load. */
export function keyPlaces(
  existing: TableDescription,
  plan: TablePlan,
  { mode, key }: LoadOptions & { mode: CopyMode | LoadMode },
): number[] | undefined {
  if (mode !== 'upsert') return undefined;
  const names = upsertKey(existing, key);
  const lacking = names.find((name) => !placesOf([name], plan));
  if (lacking === undefined) return placesOf(names, plan);
  throw new WorkbenchError('data', `The rows have no column ${lacking}, which is a part of the key.`);
}

export function keyReason(cells: Cell[], places: number[], { columns }: TablePlan, fault: string): Reason {
  const column = places.map((place) => columns[place]!.name).join(', ');
  return {
    column,
    text: `the key ${places.map((place) => quotedValue(cells[place]!)).join(', ')} ${fault}.`,
  };
}

export function hasNull({ rows }: Batch, row: number, places: number[]): boolean {
  return places.some((place) => rows.ends[row * rows.columnCount + place]! < 0);
}

/** Refuses the rows of a batch for which `faultOf` gives words, and returns the others. */
export async function refusingKeys(
  { refusals, plan }: TableLoad,
  batch: Batch,
  places: number[],
  faultOf: (row: number) => string | false,
): Promise<Batch> {
  const refused = new Set<number>();
  for (const [row, index] of batch.indexes.entries()) {
    const fault = faultOf(row);
    if (!fault) continue;
    refused.add(row);
    const cells = cellsOf(batch, row, plan);
    await refusals.refuse(index, cells, keyReason(cells, places, plan, fault));
  }
  return refused.size === 0 ? batch : filterBatch(batch, (row) => !refused.has(row));
}

/** Refuses a row whose key an earlier one had. Keys are equal by meaning, so 1.0 is 1. */
export function repeatCheck(
  load: TableLoad,
  places: number[],
  seen: SeenKeys,
  takesNull: boolean,
): (batch: Batch) => Promise<Batch> {
  const fields = places.map((at) => {
    const { source, target } = load.plan.columns[at]!;
    return {
      at,
      meaning: meaningOf(target.kind === 'text' ? target : source, target, false),
      isBinary: source.kind === 'binary',
    };
  });
  return (batch) => {
    const { rows } = batch;
    const bytes = Buffer.from(rows.bytes.buffer, rows.bytes.byteOffset, rows.bytes.length);
    const keyOf = (row: number): string => {
      let key = '';
      for (const { at, meaning, isBinary } of fields) {
        const cell = row * rows.columnCount + at;
        const [start, whole] = [cellStart(rows, cell), cellEnd(rows, cell)];
        const end = isBinary ? whole : meaning.end(bytes, start, whole);
        const text =
          end < 0
            ? meaning.spell(bytes.toString('utf8', start, whole))
            : bytes.toString('latin1', start, end);
        key += `${text.length}:${text}`;
      }
      return key;
    };
    return refusingKeys(load, batch, places, (row) =>
      hasNull(batch, row, places)
        ? !takesNull && 'identifies no row'
        : !seen.add(keyOf(row)) && 'comes twice',
    );
  };
}

export interface RowFinder {
  /** The indexes of the rows whose values the table has. A row that the server refuses to look for is refused. */
  find(batch: Batch): Promise<Set<number>>;
}

/**
 * Asks the database, so that its own rules say which values are equal.
 * @param names Quoted. They are compared with the plan's columns at `places`.
 */
export async function openFinder(
  load: TableLoad,
  keep: (opening: Promise<RowSender>) => Promise<RowSender>,
  places: number[],
  { table = load.table, names = quotedNames(load.plan, places) } = {},
): Promise<RowFinder> {
  let found = new Set<number>();
  const sender = await keep(
    RowSender.forColumns(load, places, {
      sql: `SELECT ${names[0]} FROM ${table} WHERE ${matching(names)}`,
      isQuery: true,
      onTaken: (indexes, flags) => indexes.forEach((index, row) => flags![row] === 1 && found.add(index)),
    }),
  );
  return {
    async find(batch) {
      found = new Set();
      await sender.send(batch);
      return found;
    },
  };
}

export function withoutRefused(batch: Batch, { refusals }: TableLoad): Batch {
  return refusals.indexes.size === 0
    ? batch
    : filterBatch(batch, (row) => !refusals.indexes.has(batch.indexes[row]!));
}
