import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ODBCWB, odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { administerMariadb, administerPostgresql, startPostgresql } from '../e2e/support/servers';
import { scratchFolder } from '../e2e/support/service';
import { useSources } from '../e2e/support/use-sources';

const sources = useSources();
const mariadb = (sql) => administerMariadb(sources.ports.mariadb, sql, sources.database);
const patiently = { timeout: 60_000 };

/** Both sources deliver these as they go, so there are always more rows to come. */
const fromSqlite = (limit = -1) => [
  'query',
  '-s',
  `${sources.connectionStrings.SQLITE};StepAPI=1`,
  `with recursive c(n) as (select 1 union all select n + 1 from c limit ${limit}) select n from c`,
];
const fromPostgresql = [
  'query',
  '-s',
  'DSN=POSTGRES;UseDeclareFetch=1;Fetch=1000',
  'select generate_series(1, 2000000000) as n',
];

function start(args) {
  const running = startOdbcwb(args);
  onTestFinished(() => void running.child.kill('SIGKILL'));
  return running;
}

test('the command ends, and says why, when the reader of its pipe goes away', async () => {
  const { child, finished } = start(fromSqlite());
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await finished).toMatchObject({
    code: 1,
    stderr: 'odbcwb: Cannot write standard output: its reader has gone away (EPIPE).\n',
  });
});

test.each(['csv', 'xlsx', 'parquet'])('a full disk is named for %s', async (format) => {
  const result = await odbcwb([...fromSqlite(100), '--as', format, '--outputfile', '/dev/full']);
  expect(result).toMatchObject({
    code: 1,
    stderr: 'odbcwb: Cannot write /dev/full: the disk is full (ENOSPC).\n',
  });
});

test.each(['--outputfile=', '--target=file:'])(
  '%s leaves the file as it was when it runs out of room or a statement fails',
  async (option) => {
    const folder = scratchFolder();
    const file = path.join(folder, 'kept.txt');
    writeFileSync(file, 'before\n');
    const limited = spawnSync('sh', [
      '-c',
      'ulimit -f 50; exec "$@"',
      'sh',
      process.execPath,
      ODBCWB,
      ...fromSqlite(),
      option + file,
    ]);
    expect([limited.status, String(limited.stderr)]).toEqual([1, expect.stringContaining('EFBIG')]);
    for (const target of [file, path.join(folder, 'new.txt')]) {
      expect(await odbcwb([...fromSqlite(10), 'select nothing', option + target])).toMatchObject({ code: 1 });
    }
    expect(readFileSync(file, 'utf8')).toBe('before\n');
    expect(readdirSync(folder)).toEqual(['kept.txt']);
  },
);

test('Ctrl+C takes back what was appended', async () => {
  const file = path.join(scratchFolder(), 'log.txt');
  const { child, finished } = start([...fromSqlite(), `--target=file:${file}`]);
  await expect.poll(() => statSync(file).size, patiently).toBeGreaterThan(100);
  child.kill('SIGINT');
  expect(await finished).toMatchObject({ code: 130 });
  expect(existsSync(file)).toBe(false);
});

test('Ctrl+C during a copy leaves no rows, and tells of the empty table', async () => {
  const { child, finished } = start([...fromPostgresql, '--createinsert=stopped', '--target=ODBC;MARIADB']);
  const uncommitted = 'set transaction isolation level read uncommitted; select n from stopped limit 1';
  await expect.poll(() => mariadb(uncommitted), patiently).toBe('1\n');
  child.kill('SIGINT');
  expect(await finished).toMatchObject({
    code: 130,
    stderr: expect.stringContaining('No rows were copied. The new table stopped remains, empty.'),
  });
  expect(mariadb('select count(*) from stopped')).toBe('0\n');
});

test('a server that dies fails the copy from it and the copy to it', async () => {
  const server = await startPostgresql();
  let stopping;
  onTestFinished(() => stopping ?? server.stop());
  const psql = (sql) => administerPostgresql(server.port, sql);
  const dying = sources.connectionStrings.POSTGRES.replace(/Port=\d+/, `Port=${server.port}`).replace(
    sources.database,
    'postgres',
  );
  psql('create table filled (n bigint)');
  mariadb('create table drained (n bigint)');
  const copies = [
    start([...fromPostgresql, '--insert=filled', `--target=ODBC;${dying}`]),
    start([
      ...fromPostgresql.with(2, `${dying};UseDeclareFetch=1;Fetch=1000`),
      '--insert=drained',
      '--target=ODBC;MARIADB',
    ]),
  ];
  await expect.poll(() => Number(psql("select pg_relation_size('filled')")), patiently).toBeGreaterThan(0);
  await expect
    .poll(
      () => mariadb('set transaction isolation level read uncommitted; select n from drained limit 1'),
      patiently,
    )
    .toBe('1\n');
  await (stopping = server.stop());
  for (const result of await Promise.all(copies.map(({ finished }) => finished))) {
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/No rows were copied\.\nSQL\w+ returned SQL_ERROR/),
    });
  }
  expect(mariadb('select count(*) from drained')).toBe('0\n');
});

test.each([[[]], [['--as', 'json']], [['--insert', 't']]])(
  '--timeout ends a statement, also with %j',
  async (layout) => {
    const args = ['query', '-s', 'POSTGRES', '--timeout', '1', ...layout];
    const late = await odbcwb([...args, 'select now(), pg_sleep(60)']);
    expect(late).toMatchObject({ code: 1, stderr: expect.stringContaining('passed its time-out of 1 s') });
    expect(await odbcwb([...args, 'select 1 as a'])).toMatchObject({ code: 0 });
  },
);

test('an output that is named as a compressed file gets a warning', async () => {
  const file = path.join(sources.folder, 'rows.csv.gz');
  expect(
    await odbcwb(['query', '-s', 'SQLITE', '--as', 'csv', '--outputfile', file, 'select 1']),
  ).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('is not compressed'),
  });
});
