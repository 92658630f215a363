import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../e2e/support/service';
import { useSources } from '../../e2e/support/use-sources';
import { formatError } from '../../shared/base/errors';
import { openConnection } from '../database/open';
import { findDriver } from './file-drivers';
import { resolveSource } from './resolve-source';

useSources();

function folderWith(files) {
  const folder = path.join(scratchFolder(), 'æ; {x} 100%');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return folder;
}

async function open(source, how = {}) {
  const notices = [];
  const resolved = await resolveSource({ source }, { ...how, onNotice: (text) => notices.push(text) });
  const connection = await openConnection(resolved.options);
  onTestFinished(async () => {
    await connection.close();
    await resolved.dispose();
  });
  const rows = (sql) =>
    connection.query(sql).then(
      (table) => table.rows.map((row) => row.join('|')),
      (error) => Promise.reject(new Error(formatError(error))),
    );
  return { resolved, connection, notices, rows };
}

test('a SQLite file opens under any name, and a missing one is not created', async () => {
  const file = path.join(folderWith({}), 'shop.data');
  await expect(resolveSource({ source: { path: file, kind: 'sqlite' } })).rejects.toThrow(
    /Cannot read .*shop.data: no such file/,
  );
  expect(existsSync(file)).toBe(false);
  execFileSync('sqlite3', [file, 'create table t(a)']);
  const { rows } = await open({ path: file });
  await rows('insert into t values (5)');
  expect(await rows('select a from t')).toEqual(['5']);
});

test('numbers stay exact in the temporary database, and still compare, sort and sum as numbers', async () => {
  const wide = '12345678901234567890123456789.12345678';
  const content = `id,wide,price,zip\n9007199254740993,${wide}9,10.5,007\n2,-20,9.25,10\n3,${wide}8,100,\n4,-3.5,0.25,""\n5,100,,9\n`;
  const { rows, resolved, connection } = await open({
    path: path.join(folderWith({ 'orders.csv': content }), 'orders.csv'),
  });
  expect(await rows('select wide from orders order by wide')).toEqual([
    '-20',
    '-3.5',
    '100',
    `${wide}8`,
    `${wide}9`,
  ]);
  expect(await rows(`select id, zip from "orders.csv" where wide > '${wide}8'`)).toEqual([
    '9007199254740993|007',
  ]);
  expect(
    await rows('select sum(wide), sum(price), max(price) from orders where wide < 101 and wide > -4'),
  ).toEqual(['96.5|0.25|0.25']);
  expect(await rows('select id from orders where price > 9.5 order by price desc')).toEqual([
    '3',
    '9007199254740993',
  ]);
  expect(await rows("select count(zip), sum(zip = '') from orders")).toEqual(['4|1']);

  for (const write of ['delete from orders', 'create table t(a)', 'drop table orders'])
    await expect(rows(write)).rejects.toThrow(/readonly/);
  const database = fileURLToPath(/file:[^?]+/.exec(resolved.options.source)[0]);
  await connection.close();
  expect(existsSync(database)).toBe(true);
  await resolved.dispose();
  expect(existsSync(path.dirname(database))).toBe(false);
});

test('a bad or large file does not spoil the others, and a changed one is read again', async () => {
  const folder = folderWith({
    'good.csv': 'bad,n\nx,1\n',
    'bad.csv': 'a,b\n1,2\n1,2,3\n',
    'large.csv': `t\n${`${'x'.repeat(100_000)}\n`.repeat(201)}`,
    'many.csv': `n\n${'1\n'.repeat(5000)}`,
    'twin.csv': 'a\n1\n',
    'twin.txt': 'a\n2\n',
    'parts.dat': '12\n',
    'schema.ini': '[parts.dat]\nFormat=FixedLength\nCol1=a Long Width 1\nCol2=b Long Width 1\n',
  });
  const { rows, resolved, notices, connection } = await open({ path: folder });
  expect(notices).toEqual([expect.stringMatching(/^bad.csv: Line 3 has 3 fields/)]);
  expect(await rows('select bad, b from good join parts on n = a')).toEqual(['x|2']);
  await expect(rows('select count(*) from bad')).rejects.toThrow(/Line 3 has 3 fields/);
  await expect(rows('select count(*) from large')).rejects.toThrow(/large.csv is large/);
  await expect(resolved.prepare('select * from bad')).rejects.toThrow(/Line 3 has 3 fields/);
  await expect(resolved.prepare('select * from twin')).rejects.toThrow(/may be twin.csv or twin.txt/);
  await expect(resolved.prepare('select a from good.csv')).rejects.toThrow(/in double quotes/);
  expect(await rows('select a from "twin.txt"')).toEqual(['2']);

  const halfRead = await connection.execute('select * from good, many');
  await halfRead.fetch(1);
  writeFileSync(path.join(folder, 'good.csv'), 'bad,n\nx,1\ny,2\n');
  await resolved.prepare('select * from large, good');
  await halfRead.close();
  expect(await rows('select (select count(*) from large), count(*) from "good.csv"')).toEqual(['201|2']);
});

test('with the SQL known, only the files that it names are read', async () => {
  const folder = folderWith({ 'good.csv': 'bad\nx\n', 'bad.csv': '' });
  const { rows, notices } = await open({ path: folder }, { sql: ['select bad from good'] });
  expect([await rows('select name from sqlite_master'), notices]).toEqual([['good', 'good.csv'], []]);
});

test('a folder of dBase files', async () => {
  const folder = folderWith({});
  await expect(resolveSource({ source: { path: folder, kind: 'dbase' } })).rejects.toThrow(/no dBase files/);
  for (const name of ['foxpro.dbf', 'foxpro.fpt'])
    copyFileSync(
      path.join(__dirname, '../formats/dbase/fixtures', name),
      path.join(folder, name.toUpperCase()),
    );
  const { rows } = await open({ path: folder });
  expect(
    await rows('select name, price, ratio, hex(photo), seen from foxpro order by price desc limit 1'),
  ).toEqual(['Łódź|123456789012.3456|0.30000000000000004|00FF1A|2024-02-29 23:59:58']);
});

test('Access files get a path that MDB Tools can take', async () => {
  const file = path.join(folderWith({ 'a.mdb': 'content' }), 'a.mdb');
  const { options } = await resolveSource({ source: { path: file } });
  expect(readFileSync(/^Driver=MDBTools;DBQ=([^;{}]+)$/.exec(options.source)[1], 'utf8')).toBe('content');
});

test('picks the newest fitting driver of those that Windows has', () => {
  const names = [
    'SQLite ODBC Driver',
    'SQLite3 ODBC Driver',
    'Microsoft Access Driver (*.mdb)',
    'Microsoft Access Driver (*.mdb, *.accdb)',
    'Microsoft Access Text Driver (*.txt, *.csv)',
    'Microsoft Access dBASE Driver (*.dbf, *.ndx, *.mdx)',
  ];
  const drivers = names.map((name) => ({ name, attributes: {} }));
  expect(
    ['sqlite', 'access', 'textfile', 'dbase'].map((kind) => names.indexOf(findDriver(drivers, kind).name)),
  ).toEqual([1, 3, 4, 5]);
});
