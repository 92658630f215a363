import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { ODBCWB, odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { administerPostgresql, startPostgresql } from '../e2e/support/servers';
import { useSources } from '../e2e/support/use-sources';
import { testDriver } from '../e2e/test-driver/test-driver';

const sources = useSources();
const patiently = { timeout: 60_000, interval: 50 };
const manyRows = 'select i, md5(i::text) from generate_series(1, 300000) i';
const numberedLines = (count) => Array.from({ length: count }, (_, index) => `${index}\n`).join('');

let cwd;
const at = (name) => path.join(cwd, name);
const files = () =>
  Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(at(name), 'utf8')]));
beforeEach(() => {
  cwd = mkdtempSync(path.join(sources.folder, 'run-'));
  writeFileSync(at('out.txt'), 'earlier');
});

const childrenOf = (pid) => spawnSync('pgrep', ['-P', `${pid}`], { encoding: 'utf8' }).stdout.match(/\d+/g);
/** A zombie has ended, though in a container nobody may collect it. */
const isAlive = (pid) =>
  /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout);

function whenSleeping(port, database, count = 1) {
  const sql = `select count(*) from pg_stat_activity where wait_event = 'PgSleep' and datname = '${database}'`;
  return vi.waitFor(() => expect(Number(administerPostgresql(port, sql))).toBe(count), patiently);
}

/** Inserting 5000 makes the server sleep, so that a load can be caught half done. */
const stallingTable = `create table stalling (n int check (n <> 5000 or pg_sleep(600)::text = ''))`;

test('an error at the last row leaves only the error with /m, also in a pipe', async () => {
  const source = `/s${testDriver({ Statement: 'rows 400000 then error' })}`;
  expect((await odbcwb(['=out.txt', '/m', source, 'x'], { cwd })).code).toBe(1);
  expect(files()).toEqual({ 'out.txt': expect.stringMatching(/^\[\w{5}\] \(\d+\) .*\n$/) });
  expect(await odbcwb(['=-', '/m', source, 'x'])).toMatchObject({ code: 1, stdout: files()['out.txt'] });
});

test('a driver that crashes mid-fetch leaves the earlier file', async () => {
  const { code, stderr } = await odbcwb(['=out.txt', `/s${testDriver()}`, 'rows 20000 then crash'], { cwd });
  expect([code, files()]).toEqual([1, { 'out.txt': 'earlier' }]);
  expect(stderr).toMatch(/^odbcwb: .*SIGSEGV.*driver probably crashed.\n$/);
});

test('Ctrl+C ends a driver that ignores the cancel', async () => {
  const { child, finished } = startOdbcwb(['=out.txt', `/s${testDriver()}`, 'rows 20000 then hang'], { cwd });
  await once(child.stderr, 'data');
  const [host] = childrenOf(child.pid);
  child.kill('SIGINT');
  expect(await finished).toMatchObject({
    code: 130,
    stderr: expect.stringContaining('The driver did not stop'),
  });
  expect([isAlive(host), files()]).toEqual([false, { 'out.txt': 'earlier' }]);
});

test('Ctrl+C cancels a load on the server and rolls it back', async () => {
  const connection = await sources.connect('POSTGRES');
  await connection.query(stallingTable);
  writeFileSync(at('in.txt'), numberedLines(6000));
  const { child, finished } = startOdbcwb(
    ['=-', '/sPOSTGRES', '/ein.txt', '/ti', 'insert into stalling values (?)'],
    { cwd },
  );
  await whenSleeping(sources.ports.postgresql, sources.database);
  child.kill('SIGINT');
  expect(await finished).toMatchObject({ code: 130, stderr: expect.stringContaining('no line went in') });
  expect((await connection.query('select count(*) from stalling')).rows).toEqual([['0']]);
});

test('a killed command leaves no process, and the next start removes its draft', async () => {
  const { child, finished } = startOdbcwb(['=out.txt', `/s${testDriver()}`, 'rows 20000 then hang'], { cwd });
  await once(child.stderr, 'data');
  const [host] = childrenOf(child.pid);
  child.kill('SIGKILL');
  await finished;
  await vi.waitFor(() => expect(isAlive(host)).toBe(false), patiently);
  expect([readdirSync(cwd).length, files()['out.txt']]).toEqual([2, 'earlier']);
  await odbcwb(['=out.txt', '/sSQLITE', 'select 1'], { cwd });
  expect(files()).toEqual({ 'out.txt': '1,\n' });
});

test('a server that dies mid-fetch and mid-load gives its errors and no partial file', async () => {
  const server = await startPostgresql();
  onTestFinished(() => server.stop());
  administerPostgresql(server.port, stallingTable);
  const source = `/s${sources.connectionStrings.POSTGRES.replace(/Port=\d+;Database=\w+/, `Port=${server.port};Database=postgres`)};UseDeclareFetch=1;Fetch=1000`;
  const input = path.join(sources.folder, 'numbers.txt');
  writeFileSync(input, numberedLines(6000));
  const stalling = 'select i, case when i = 20000 then pg_sleep(600) end from generate_series(1, 30000) i';
  const fetching = odbcwb(['=out.txt', source, stalling], { cwd });
  const loading = odbcwb(['=out.txt', source, `/e${input}`, '/ti', 'insert into stalling values (?)'], {
    cwd,
  });
  await whenSleeping(server.port, 'postgres', 2);
  await server.stop();
  expect(await fetching).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('SQLFetch returned SQL_ERROR'),
  });
  expect(await loading).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no line went in.\nSQLExecute returned SQL_ERROR/),
  });
  expect(files()).toEqual({ 'out.txt': 'earlier' });
});

test('a full disk is named, and the earlier file stays', async () => {
  expect(await odbcwb(['=/dev/full', '/sPOSTGRES', manyRows])).toMatchObject({
    code: 1,
    stderr: 'odbcwb: Cannot write /dev/full: the disk is full (ENOSPC).\n',
  });
  // A limit on file size fails a write half-way, as a full disk does, and needs no rights.
  const limited = ['-c', 'ulimit -f 1000; exec "$@"', 'sh', process.execPath, ODBCWB];
  const { status, stderr } = spawnSync('sh', [...limited, '=out.txt', '/sPOSTGRES', manyRows], {
    cwd,
    encoding: 'utf8',
  });
  expect([status, files()]).toEqual([1, { 'out.txt': 'earlier' }]);
  expect(stderr).toContain('Cannot write out.txt');
});

test('a reader that goes away ends the export', async () => {
  const { child, finished } = startOdbcwb(['=-', `/s${testDriver()}`, 'rows 2000000000']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await finished).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^odbcwb: .*reader has gone away.*\n$/),
  });
});

test('without transactions, the error says how many lines went in', async () => {
  writeFileSync(at('in.txt'), '1\n2\n1\n3\n');
  const load = (source) => odbcwb(['=-', `/s${source}`, '/ein.txt', 'insert into plain values (?)'], { cwd });
  await (await sources.connect('MARIADB')).query('create table plain (n int primary key) engine = MyISAM');
  for (const source of [testDriver({ Transactions: 'no', FailAt: 3 }), 'MARIADB']) {
    expect(await load(source)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/line 3: .*2 lines went in/),
    });
  }
});

test('a 100 MB value is exported whole', async () => {
  await odbcwb(['=out.txt', '/sPOSTGRES', `select repeat('0123456789', 10000000), 'after'`], { cwd });
  expect(readFileSync(at('out.txt')).equals(Buffer.from(`${'0123456789'.repeat(1e7)},after,\n`))).toBe(true);
});
