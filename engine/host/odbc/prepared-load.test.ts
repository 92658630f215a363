import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { blockFromRows } from '../../../shared/values/block';
import { SqlType } from '../../../shared/values/types';

const sources = useSources();
const digits = (count) => fc.stringMatching(new RegExp(`^[1-9][0-9]{${count - 2}}[1-9]$`));
const moment = fc
  .date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
  .map((date) => `${date.toISOString().slice(0, 23).replace('T', ' ')}001`);
const fields = [
  [SqlType.BIGINT, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String)],
  [SqlType.NUMERIC, fc.tuple(digits(29), digits(9)).map((parts) => parts.join('.'))],
  [SqlType.VARCHAR, fc.string({ unit: 'binary' }).map((text) => text.replaceAll('\0', ''))],
  [SqlType.VARBINARY, fc.uint8Array()],
  [SqlType.BIT, fc.constantFrom('0', '1')],
  [SqlType.TYPE_DATE, moment.map((text) => text.slice(0, 10))],
  [SqlType.TYPE_TIMESTAMP, moment],
];
const columns = {
  SQLITE: 'n bigint, d text, t text, b blob, f boolean, day date, ts timestamp',
  POSTGRES: 'n bigint, d numeric(38,9), t text, b bytea, f boolean, day date, ts timestamp',
  MARIADB: 'n bigint, d numeric(38,9), t text, b blob, f bit(1), day date, ts datetime(6)',
};
const plain = (rows) => rows.map((row) => row.map((cell) => (cell instanceof Uint8Array ? [...cell] : cell)));

test.each(SOURCE_NAMES)('random rows reach %s unchanged, singly and in batches', async (name) => {
  const connection = await sources.connect(name);
  await connection.query(`create table loaded (id int, ${columns[name]})`);
  const values = fc.sample(
    fc.tuple(...fields.map(([, arbitrary]) => fc.option(arbitrary, { freq: 4 }))),
    1700,
  );
  const rows = values.map((row, id) => [`${id}`, ...row]);
  const types = [SqlType.INTEGER, ...fields.map(([sqlType]) => sqlType)].map((sqlType) => ({ sqlType }));
  await connection.setAutocommit(false);
  const loader = await connection.prepareLoad(`insert into loaded values (${types.map(() => '?')})`);
  for (const part of [rows.slice(0, 1300), rows.slice(1300)]) {
    expect(await loader.load(blockFromRows(part, types.length), types)).toEqual({ rowsDone: part.length });
  }
  expect(plain((await connection.query('select * from loaded order by id')).rows)).toEqual(plain(rows));
  await connection.close();
});

test.each(SOURCE_NAMES)('a failure on %s says which rows are suspect', async (name) => {
  const connection = await sources.connect(name);
  await connection.query('create table keyed (id int primary key)');
  await connection.setAutocommit(false);
  const loader = await connection.prepareLoad('insert into keyed (id) values (?)');
  const rows = Array.from({ length: 2000 }, (_, index) => [`${index === 1500 ? 0 : index}`]);
  const { rowsDone, failure } = await loader.load(blockFromRows(rows, 1), [{ sqlType: SqlType.INTEGER }]);
  expect(rowsDone).toBeLessThanOrEqual(1500);
  expect(rowsDone + failure.suspectRows).toBeGreaterThan(1500);
  expect((await connection.query('select count(*) from keyed')).rows).toEqual([[`${rowsDone}`]]);
});
