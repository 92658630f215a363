// Each way in which a real driver is known to cut, round or mangle a value.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { SqlType } from '../../../shared/values/types';
import { HostProcess } from '../../database/connections/host-process';

const sources = useSources();
const rowsOf = async (connection, sql, parameters?) => (await connection.query(sql, parameters)).rows;
const hex = (rows) =>
  rows.map((row) =>
    row.map((cell) => (cell instanceof Uint8Array ? Buffer.from(cell).toString('hex') : cell)),
  );

describe.each(SOURCE_NAMES)('%s', async (name) => {
  const connection = await sources.connect(name);
  const longText = name === 'MARIADB' ? 'longtext' : 'text';
  const blob = { SQLITE: 'blob', POSTGRES: 'bytea', MARIADB: 'longblob' }[name];

  test('keeps 64-bit integers, and tells NULL from the empty string and the text NULL', async () => {
    expect(await rowsOf(connection, `select 9007199254740993, null, '', 'NULL'`)).toEqual([
      ['9007199254740993', null, '', 'NULL'],
    ]);
  });

  test('carries any Unicode in statements, parameters, names and messages', async () => {
    const { columns, rows } = await connection.query(`select 'æ😀Ø漢' as "æ漢", ?`, ['\uFEFFæ😀漢']);
    expect([columns[0].name, ...rows[0]]).toEqual(['æ漢', 'æ😀Ø漢', '\uFEFFæ😀漢']);
    const error = await connection.query('select * from nø漢').catch((failure) => failure);
    expect(error.diagnostics[0].records[0].message).toContain('nø漢');
  });

  test('gives each row its own long value', async () => {
    const values = [
      'a',
      'æ😀'.repeat(60_000),
      'c',
      ...[1023, 1024, 4095, 4096, 65_535, 65_536].map((size) => 'x'.repeat(size)),
    ];
    const bytes = (text) => Buffer.from(text);
    await connection.query(`create table long_values (id int, t ${longText}, b ${blob}, after int)`);
    for (const [id, value] of values.entries()) {
      await connection.query(`insert into long_values values (${id}, ?, ?, ${id})`, [value, bytes(value)]);
    }
    const expected = values.map((value, id) => [`${id}`, value, bytes(value), `${id}`]);
    expect(hex(await rowsOf(connection, 'select * from long_values order by id'))).toEqual(hex(expected));
  });

  test('gives all rows of several blocks', async () => {
    const digits = `(${Array.from({ length: 10 }, (_, digit) => `select ${digit} as d`).join(' union all ')})`;
    const sql = `select a.d * 1000 + b.d * 100 + c.d * 10 + e.d as n from ${digits} a, ${digits} b, ${digits} c, ${digits} e order by 1`;
    expect((await rowsOf(connection, sql)).flat()).toEqual(Array.from({ length: 10_000 }, (_, n) => `${n}`));
  });

  test('reads a thousand columns', async () => {
    const values = Array.from({ length: 1000 }, (_, index) => `v${index}`);
    expect(await rowsOf(connection, `select ${values.map((value) => `'${value}'`)}`)).toEqual([values]);
  });

  test('compares a numeric parameter as a number', async () => {
    const parameters = [SqlType.BIGINT, SqlType.NUMERIC].map((sqlType) => ({ sqlType, value: '9' }));
    expect(
      await rowsOf(connection, 'select 1 from (select 5 as n) t where n * 2 > ? and n * 2 > ?', parameters),
    ).toEqual([['1']]);
  });

  test('logs in through a DSN with a non-ASCII name', async () => {
    const section = readFileSync(sources.env.ODBCINI, 'utf8')
      .split('\n\n')
      .find((text) => text.startsWith(`[${name}]`));
    appendFileSync(sources.env.ODBCINI, `${section.replace('[', '[Ø漢')}\n\n`);
    expect(await rowsOf(await sources.connect(`Ø漢${name}`), `select 'æ😀漢', ?`, ['😀'])).toEqual([
      ['æ😀漢', '😀'],
    ]);
  });

  test('refuses a statement that a NUL would cut short', async () => {
    await expect(connection.query('select 1\0 where false')).rejects.toThrow(/NUL character/);
  });
});

test.each(['POSTGRES', 'MARIADB'])(
  '%s keeps wide decimals, doubles and fractions of seconds',
  async (name) => {
    const connection = await sources.connect(name);
    const row = ['12345678901234567890.123456789', '0.30000000000000004', '2020-01-02 03:04:05.000006'];
    const timestamp = name === 'MARIADB' ? 'datetime(6)' : 'timestamp';
    await connection.query(`create table exact (n numeric(38,9), f double precision, ts ${timestamp})`);
    await connection.query(`insert into exact values (${row.map((value) => `'${value}'`)})`);
    expect(await rowsOf(connection, 'select * from exact')).toEqual([row]);
  },
);

describe('MariaDB', async () => {
  const connection = await sources.connect('MARIADB');

  test('keeps unsigned integers, floats, bits after a NULL, and long times', async () => {
    await connection.query(
      'create table odd (u bigint unsigned, f float, b bit(1), t time(1), v varchar(3))',
    );
    await connection.query(`insert into odd values (null, null, null, null, null),
      (18446744073709551615, 16777216, 1, '-838:59:58.5', '😀😀😀'), (0, 55.3, 0, '00:00:00', '')`);
    expect(await rowsOf(connection, 'select * from odd')).toEqual([
      [null, null, null, null, null],
      ['18446744073709551615', '16777216', '1', '-838:59:58.5', '😀😀😀'],
      ['0', '55.3', '0', '00:00:00.0', ''],
    ]);
  });

  test('fails a refused row, which its driver calls a warning', async () => {
    await connection.query(`create table choice (v enum('a'))`);
    const error = await connection.query('insert into choice values (?)', ['b']).catch((failure) => failure);
    expect(error.diagnostics[0].records[0]).toMatchObject({ sqlState: '01000', nativeCode: 1265 });
  });

  test('survives compound statements, which crash its driver in SQLMoreResults', async () => {
    await connection.query('create table watched (a int)');
    await connection.query(
      'create trigger t before insert on watched for each row begin set @a = 1; set @b = 2; end',
    );
    await connection.query('insert into watched values (1)');
    expect(await rowsOf(connection, 'if true then select @b; end if')).toEqual([['2']]);
    expect(await rowsOf(connection, `select ';', @a`)).toEqual([[';', '1']]);
  });

  test('runs statements full of Ø, for which its driver reads past their end', async () => {
    const own = await sources.connect('MARIADB');
    for (const count of [500, 5000, 100_000, 1_000_000]) {
      const sql = `select char_length('${'Ø付 '.repeat(count)}')`;
      expect(await rowsOf(own, sql)).toEqual([[String(count * 3)]]);
    }
  });

  test('finds a table with Ø in its name', async () => {
    await connection.query('create table Øl (pris int)');
    const { rows } = await connection.catalog({ call: 'columns', table: 'Øl' });
    expect(rows.map((row) => row.slice(2, 4))).toEqual([['Øl', 'pris']]);
  });

  test('refuses text that its driver would cut or pad in another character set', async () => {
    const latin = await sources.connect(`${sources.connectionStrings.MARIADB};CHARSET=latin1`);
    const beer = `convert(x'C3986C' using utf8mb4)`;
    await expect(latin.query(`select ${beer}`)).rejects.toThrow('CHARSET=utf8mb4');
    await expect(latin.query(`select concat(repeat('x', 50000), ${beer})`)).rejects.toThrow(
      'CHARSET=utf8mb4',
    );
    await expect(latin.query('select ?', ['Øl'])).rejects.toThrow('CHARSET=utf8mb4');
  });

  test('converts text from another character set', async () => {
    const latin = await sources.connect(`${sources.connectionStrings.MARIADB};CHARSET=latin1`);
    expect(await rowsOf(latin, `select 'æø', ?`, ['å'])).toEqual([['æø', 'å']]);
  });
});

describe('PostgreSQL', () => {
  test('keeps text under the C locale, where narrow data is lost', async () => {
    const connection = await sources.connect('POSTGRES', { host: new HostProcess({ LC_ALL: 'C' }) });
    expect(await rowsOf(connection, `select 'æ😀漢', repeat('😀', 9000), ?`, ['漢'])).toEqual([
      ['æ😀漢', '😀'.repeat(9000), '漢'],
    ]);
  });

  test('rereads long values through a server-side cursor', async () => {
    const connection = await sources.connect(
      `${sources.connectionStrings.POSTGRES};UseDeclareFetch=1;Fetch=100`,
    );
    const rows = await rowsOf(
      connection,
      `select repeat(i::text, case when i % 7 = 0 then 2000 else 1 end) from generate_series(1, 2500) i`,
    );
    expect(rows.flat()).toEqual(
      Array.from({ length: 2500 }, (_, i) => `${i + 1}`.repeat((i + 1) % 7 === 0 ? 2000 : 1)),
    );
  });

  test('keeps a numeric that is longer than its driver declares', async () => {
    const connection = await sources.connect('POSTGRES');
    expect(await rowsOf(connection, 'select 1e300::numeric')).toEqual([[`1${'0'.repeat(300)}`]]);
  });

  test('refuses a text parameter that its driver would cut at a NUL', async () => {
    const connection = await sources.connect('POSTGRES');
    await expect(connection.query('select ?, ?', ['a', 'b\0c'])).rejects.toThrow('Value 2 holds a NUL');
  });

  test('works through the ANSI driver', async () => {
    const connection = await sources.connect(sources.connectionStrings.POSTGRES.replace('Unicode', 'ANSI'));
    expect(await rowsOf(connection, `select 'æ😀漢', ?`, ['😀'])).toEqual([['æ😀漢', '😀']]);
  });
});

describe('SQLite', () => {
  test.each(['', ';StepAPI=1'])('keeps values that break their declaration%s', async (setting) => {
    const connection = await sources.connect(`Driver=SQLite3;Database=:memory:${setting}`);
    await connection.query('create table loose (v varchar(3), i integer, d date)');
    await connection.query(
      `insert into loose values ('a', 1, null), (hex(zeroblob(500000)), 'text', 'soon')`,
    );
    expect(await rowsOf(connection, 'select * from loose')).toEqual([
      ['a', '1', null],
      ['0'.repeat(1e6), 'text', 'soon'],
    ]);
  });

  test('stores a double parameter exactly, though its driver prints 15 digits', async () => {
    const connection = await sources.connect('SQLITE');
    const parameter = { sqlType: SqlType.DOUBLE, value: '0.30000000000000004' };
    expect(
      await rowsOf(connection, `select ? = 0.1 + 0.2, 0.1 + 0.2, printf('%!.17g', 0.1 + 0.2)`, [parameter]),
    ).toEqual([['1', '0.3', '0.30000000000000004']]);
  });

  test('opens a file with a non-ASCII name', async () => {
    const file = path.join(sources.folder, 'æ😀漢.db');
    await (await sources.connect(`Driver=SQLite3;Database=${file}`)).query('create table t (a)');
    expect(existsSync(file)).toBe(true);
  });
});

test('reads a value of unknown length from a column of size 0', async () => {
  const connection = await sources.connect(testDriver());
  const [[text]] = await rowsOf(connection, 'long 300001');
  const [[bytes]] = await rowsOf(connection, 'long 300001 binary');
  expect(text).toBe([...text].slice(0, 4).join('').repeat(300_001));
  expect(Buffer.from(text).equals(bytes)).toBe(true);
});
