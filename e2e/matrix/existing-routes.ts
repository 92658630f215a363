// Copies one value at a time into tables that the database's own client has made.
import { expect } from 'vitest';
import { describeTable } from '../../engine/database/catalog/describe-table';
import { copyRows } from '../../engine/jobs/copy/copy-rows';
import { formatError, toErrorData } from '../../shared/base/errors';
import { blockFromRows, readRows } from '../../shared/values/block';
import type { Cell } from '../../shared/values/column';
import type { Rows } from '../../shared/values/rows';
import { askOwnClient } from '../support/own-client';
import type { SourceName } from '../support/sources';
import { isSame, readTables, type Held } from './judge';
import { exactResults, sourceColumnsOf } from './routes';
import { refusedRow, type End, type Tally } from './setting';
import { TYPES, type TypeCase } from './types';

export interface Value extends Pick<Rows, 'columns' | 'origin'> {
  name: SourceName;
  type: string;
  /** Tried in every type, and not only in its own. */
  isCommon: boolean;
  held: Held | null;
  cell: Cell;
}

interface Loaded {
  cell: string;
  id: number;
  type: string;
  table: string;
  held: Held | null;
  isText: boolean;
  notes: string[];
}

export async function valuesOf(ends: End[]): Promise<Value[]> {
  const values: Value[] = [];
  const seen = new Set<string>();
  for (const end of ends) {
    for (const [index, column] of sourceColumnsOf(end).entries()) {
      for await (const rows of exactResults(column, 'columns')) {
        const { columns, origin } = rows;
        for await (const block of rows.blocks()) {
          for (const [id, cell] of readRows(block, columns)) {
            const held = column.held.get(Number(id))!;
            const { kind, sqlType } = columns[1];
            if (held?.sort === 'bytes' && kind !== 'binary') continue;
            // A value that another type has brought already is tried only in its own.
            const key = JSON.stringify([kind, kind === 'float' && sqlType, held?.text]);
            const isCommon = !TYPES[end.name][index].isOpaque && !seen.has(key);
            if (isCommon) seen.add(key);
            values.push({ name: end.name, type: column.type, isCommon, held, cell, columns, origin });
          }
        }
      }
    }
  }
  return values;
}

/** A type such as jsonb reads text, and keeps what it means in a spelling of its own. */
function asParsed({ type, held }: Loaded): string {
  const literal = `convert_from('\\x${Buffer.from(held!.text).toString('hex')}', 'UTF8')`;
  return `select encode(convert_to(format('%s', ${literal}::${type.replace(/\(.*\)/, '')}), 'UTF8'), 'hex');`;
}

function judge(loaded: Loaded[], { sources, name }: End, tally: Tally): void {
  const tables = readTables(sources, name, /^e_/);
  const stored = ({ table, id }: Loaded) => tables.get(table)!.values.get(id);
  const respelled = loaded.filter(
    (each) =>
      name === 'POSTGRES' &&
      stored(each)?.sort === 'parsed' &&
      each.isText &&
      each.type !== 'regclass' &&
      !isSame(each.held, stored(each)),
  );
  askOwnClient(sources, name, respelled.map(asParsed).join('\n')).forEach(
    (hex, at) => (respelled[at].held = { sort: 'text', text: Buffer.from(hex, 'hex').toString() }),
  );
  for (const each of loaded) tally.compare(each.cell, each.held, stored(each), each.notes);
  expect([...tables.values()].reduce((sum, { values }) => sum + values.size, 0)).toBe(loaded.length);
}

/** Into the tables that `createTables` has made with the prefix `e`. */
export async function tryExistingColumns(
  values: Value[],
  target: End,
  tally: Tally,
  isTried = (value: Value, _into: TypeCase) => value.isCommon,
): Promise<void> {
  const { connection, name } = target;
  const loaded: Loaded[] = [];
  for (const [index, into] of TYPES[name].entries()) {
    const { type } = into;
    const existing = await describeTable(connection, { name: `e_${index}` });
    const { table } = existing;
    for (const [id, value] of values.entries()) {
      const isOwn = value.name === name && value.type === type;
      if (!isOwn && !isTried(value, into)) continue;
      const rows = {
        ...value,
        async *blocks() {
          yield blockFromRows([[String(id), value.cell]], 2);
        },
      };
      const { held, columns } = value;
      const cell = `${value.name} ${value.type} into ${type}`;
      const notes: string[] = [];
      const mustBeKept = isOwn && name !== 'SQLITE' && !tally.isOfStranger;
      await copyRows(rows, connection, {
        table,
        mode: 'insert',
        existing,
        onNote: (note) => notes.push(note),
      }).then(
        () =>
          loaded.push({ cell, id, type, table: table.name, held, isText: columns[1].kind === 'text', notes }),
        (error) =>
          refusedRow(error) === 1 && !mustBeKept
            ? tally.refused++
            : tally.fail(cell, held, formatError(toErrorData(error))),
      );
    }
  }
  judge(loaded, target, tally);
}
