// Past its first rows, a load sends many in one call. No value may change for that, and a bad row keeps its line.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { disguisedPostgresql } from '../e2e/support/disguised-driver';
import { administerPostgresql } from '../e2e/support/servers';
import { useSources } from '../e2e/support/use-sources';
import { startVirtuoso } from '../e2e/support/virtuoso';

const sources = useSources();
const psql = (sql) => administerPostgresql(sources.ports.postgresql, sql, sources.database).trim();
const ROWS = 2500;
let loads = 0;

async function load(target, table, lines, ...options) {
  const [file, trace] = ['csv', 'log'].map((ending) => path.join(sources.folder, `load${loads++}.${ending}`));
  writeFileSync(file, `${lines.join('\n')}\n`);
  const into = ['--insert', table, '--target', `ODBC;${target}`, '--trace', trace];
  const result = await odbcwb(['query', '--sourcepath', file, ...into, ...options]);
  return { ...result, file, executions: readFileSync(trace, 'utf8').split('SQLExecute(').length - 1 };
}

/** @param idOf A row's key, from its line. */
const numbered = (idOf = (line) => line) => [
  'id,word',
  ...Array.from(
    { length: ROWS },
    (_, at) => `${idOf(at + 2)},${at % 7 ? `w${'x'.repeat(at % 11)}${at + 2}` : ''}`,
  ),
];
const withRepeats = numbered((line) => (line === 1777 || line === 1790 ? line - 1700 : line));

describe.each([
  ['lists of columns', 'POSTGRES', 1100],
  ['parameter arrays', disguisedPostgresql(sources), 200],
])('in %s', (name, target, mostExecutions) => {
  const table = name.split(' ')[0];

  test('every value arrives as psql reads it from the same file', async () => {
    psql(`create table ${table} (id int, word varchar(30), fixed char(4), price numeric(20,4), ratio float8, day date, seen timestamp);
      create table ${table}_model (like ${table})`);
    const words = ['"NULL"', '""', '', '"a""b"', 'c\\d\\', '"{e,f}"', '" g "', 'æ😀漢', '"h\ni"', "j'?k"];
    const lines = Array.from({ length: ROWS }, (_, n) =>
      [
        -n,
        words[n % 10],
        n % 3 ? 'ab' : '',
        `${10 ** 15 + n}.0${n % 100}`,
        0.1 * n,
        `${1000 + n}-02-28`,
        `2024-02-29 23:59:59.${n}`,
      ].join(),
    );
    const { code, file, executions } = await load(target, table, [
      'id,word,fixed,price,ratio,day,seen',
      ...lines,
    ]);
    psql(`\\copy ${table}_model from '${file}' csv header`);
    expect([code, psql(`select count(*) from (table ${table} intersect table ${table}_model) s`)]).toEqual([
      0,
      `${ROWS}`,
    ]);
    expect(psql(`select count(*) from ${table}`)).toBe(`${ROWS}`);
    expect(executions).toBeLessThan(mostExecutions);
  });

  test('the first bad row is named, or each is set aside', async () => {
    psql(`create table ${table}_keyed (id int primary key, word text)`);
    expect(await load(target, `${table}_keyed`, withRepeats)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/line 1777\b[^]*23505/i),
    });
    expect(psql(`select count(*) from ${table}_keyed`)).toBe('0');
    const rejects = path.join(sources.folder, `${table}-rejects.csv`);
    await load(target, `${table}_keyed`, withRepeats, '--rejects', rejects);
    expect(readFileSync(rejects, 'utf8').match(/\bwx*17\d\d\b/g)).toEqual(['wxxxx1777', 'wxxxxxx1790']);
    expect(psql(`select count(*) from ${table}_keyed`)).toBe(`${ROWS - 2}`);
  });
});

test('with parameter-arrays=off, each row has a call of its own', async () => {
  psql('create table singly (id int, word text)');
  const target = `${disguisedPostgresql(sources)};odbcwb.parameter-arrays=off`;
  expect(await load(target, 'singly', numbered())).toMatchObject({ code: 0, executions: ROWS });
});

describe('Virtuoso, which has no savepoints', () => {
  let virtuoso;
  beforeAll(async () => {
    virtuoso = await startVirtuoso();
    virtuoso.ask('create table keyed (id integer primary key, word varchar(30));');
    return () => virtuoso.stop();
  });

  test('names the first bad row, and takes a sound file in few calls', async () => {
    expect(await load(virtuoso.source, 'keyed', withRepeats)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/line 1777\b/i),
    });
    const { code, executions } = await load(virtuoso.source, 'keyed', numbered());
    const isRight =
      "coalesce(word, '') = case mod(id - 2, 7) when 0 then '' else concat('w', repeat('x', mod(id - 2, 11)), cast(id as varchar)) end";
    expect([code, ...virtuoso.ask(`select count(*) from keyed where ${isRight};`)]).toEqual([0, `${ROWS}`]);
    expect(executions).toBeLessThan(200);
  });
});
