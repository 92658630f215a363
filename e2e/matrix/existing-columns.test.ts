// Every value, alone, into an existing column of every type.
import { beforeAll, expect, test } from 'vitest';
import { describeTable } from '../../engine/database/catalog/describe-table';
import { copyRows } from '../../engine/jobs/copy/copy-rows';
import { formatError, toErrorData } from '../../shared/base/errors';
import { blockFromRows, readRows } from '../../shared/values/block';
import { askOwnClient } from '../support/own-client';
import { SOURCE_NAMES } from '../support/sources';
import { useSources } from '../support/use-sources';
import { isSame, readTables } from './judge';
import { exactResults, sourceColumnsOf } from './routes';
import { createTables, openEnd, refusedRow, Tally } from './setting';
import { TYPES } from './types';

const [from, to] = [useSources(), useSources()];
const values = [];

beforeAll(async () => {
  const seen = new Set();
  for (const name of SOURCE_NAMES) {
    createTables(from, name, 's', true);
    createTables(to, name, 'e', false);
    for (const [index, column] of sourceColumnsOf(await openEnd(from, name, 'source')).entries()) {
      for await (const rows of exactResults(column, 'columns')) {
        for await (const block of rows.blocks()) {
          for (const [id, cell] of readRows(block, rows.columns)) {
            const held = column.held.get(Number(id));
            const { kind, sqlType } = rows.columns[1];
            if (held?.sort === 'bytes' && kind !== 'binary') continue;
            // A value that another type has brought already is tried only in its own.
            const key = JSON.stringify([kind, kind === 'float' && sqlType, held?.text]);
            const isCommon = !TYPES[name][index].isOpaque && !seen.has(key);
            if (isCommon) seen.add(key);
            values.push({
              name,
              index,
              isCommon,
              type: column.type,
              held,
              cell,
              columns: rows.columns,
              origin: rows.origin,
            });
          }
        }
      }
    }
  }
});

/** A type such as jsonb reads text, and keeps what it means in a spelling of its own. */
function asParsed(type, { text }) {
  const literal = `convert_from('\\x${Buffer.from(text).toString('hex')}', 'UTF8')`;
  return `select encode(convert_to(format('%s', ${literal}::${type.replace(/\(.*\)/, '')}), 'UTF8'), 'hex');`;
}

test.each(SOURCE_NAMES)('into each type of %s', { timeout: 900_000 }, async (name) => {
  const { connection } = await openEnd(to, name, 'target');
  const tally = new Tally();
  const loaded = [];
  for (const [index, { type }] of TYPES[name].entries()) {
    const existing = await describeTable(connection, { name: `e_${index}` });
    for (const [id, value] of values.entries()) {
      const isOwn = value.name === name && value.index === index;
      if (!value.isCommon && !isOwn) continue;
      const rows = {
        ...value,
        blocks: async function* () {
          yield blockFromRows([[String(id), value.cell]], 2);
        },
      };
      const cell = `${value.name} ${value.type} into ${type}`;
      await copyRows(rows, connection, { table: existing.table, mode: 'insert', existing }).then(
        () =>
          loaded.push({
            cell,
            id,
            type,
            table: existing.table.name,
            held: value.held,
            isText: value.columns[1].kind === 'text',
          }),
        (error) =>
          refusedRow(error) === 1 && !(isOwn && name !== 'SQLITE')
            ? tally.refused++
            : tally.fail(cell, value.held, formatError(toErrorData(error))),
      );
    }
  }
  const tables = readTables(to, name, /^e_/);
  const stored = ({ table, id }) => tables.get(table).values.get(id);
  const respelled = loaded.filter(
    (each) =>
      name === 'POSTGRES' &&
      stored(each)?.sort === 'parsed' &&
      each.isText &&
      each.type !== 'regclass' &&
      !isSame(each.held, stored(each)),
  );
  askOwnClient(to, name, respelled.map(({ type, held }) => asParsed(type, held)).join('\n')).forEach(
    (hex, at) => (respelled[at].held = { sort: 'text', text: Buffer.from(hex, 'hex').toString() }),
  );
  for (const each of loaded) tally.compare(each.cell, each.held, stored(each));
  expect([...tables.values()].reduce((sum, { values }) => sum + values.size, 0)).toBe(loaded.length);
  tally.expectNoThirdOutcome(0.1);
});
