import { once } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { isRunning } from '../../base/files/leftovers';
import { openConnection } from '../open';
import { HostProcess, withHost } from './host-process';

const sources = useSources();
const endlessSqlite = 'with recursive r(n) as (select 1 union all select n + 1 from r) select';
const endless = {
  SQLITE: `${endlessSqlite} count(*) from r`,
  POSTGRES: 'select pg_sleep(600)',
  MARIADB: 'select count(*) from seq_1_to_100000000000 where seq % 7 = 9',
};

/** Cancels once the call has had time to reach the driver. An earlier cancel must work too. */
function cancelSoon(connection, call) {
  const timer = setTimeout(() => connection.cancel(), 150);
  return call.catch((error) => error).finally(() => clearTimeout(timer));
}

async function readResults(execution) {
  const results = [];
  for await (const { columns, rowsAffected } of execution.results())
    results.push(columns.length > 0 ? (await execution.readAll()).rows : rowsAffected);
  await execution.close();
  return results;
}

describe.each(SOURCE_NAMES)('%s', async (name) => {
  const connection = await sources.connect(name);

  test('cancels a running statement and goes on', async () => {
    expect(await cancelSoon(connection, connection.query(endless[name]))).toMatchObject({
      kind: 'cancelled',
    });
    expect((await connection.query('select 1')).rows).toEqual([['1']]);
  });

  test('commits, rolls back, and rolls back what is open at the close', async () => {
    const writer = await sources.connect(name);
    await writer.query('create table ledger (n int)');
    await writer.setAutocommit(false);
    expect(await readResults(await writer.execute('insert into ledger values (1), (2)'))).toEqual([2]);
    await writer.commit();
    await writer.query('insert into ledger values (3)');
    await writer.rollback();
    await writer.query('insert into ledger values (4)');
    await writer.close();
    expect((await connection.query('select n from ledger order by n')).rows).toEqual([['1'], ['2']]);
    expect(isRunning(writer.host.pid)).toBe(false);
  });

  test('answers catalog calls', async () => {
    await connection.query('create table parent (id int primary key)');
    await connection.query('create table child (p int, foreign key (p) references parent (id))');
    const column = async (request, index) =>
      (await connection.catalog(request)).rows.map((row) => row[index]);
    expect(await column({ call: 'tables', table: 'parent' }, 2)).toEqual(['parent']);
    expect(await column({ call: 'columns', table: 'child' }, 3)).toEqual(['p']);
    expect(await column({ call: 'primaryKeys', table: 'parent' }, 3)).toEqual(['id']);
    expect(await column({ call: 'foreignKeys', table: 'child' }, 2)).toEqual(['parent']);
  });
});

test('a cancelled SQLite fetch never passes for the end of the rows', async () => {
  const connection = await sources.connect(`${sources.connectionStrings.SQLITE};StepAPI=1`);
  const execution = await connection.execute(`${endlessSqlite} n from r where n < 4`);
  expect(await cancelSoon(connection, execution.readAll())).toMatchObject({ kind: 'cancelled' });
  await expect(execution.readAll()).rejects.toMatchObject({ kind: 'cancelled' });
});

test('gives several result sets of different shapes', async () => {
  const postgres = await sources.connect('POSTGRES');
  expect(await readResults(await postgres.execute(`select 1; select 'a', 'b'`))).toEqual([
    [['1']],
    [['a', 'b']],
  ]);
  const mariadb = await sources.connect('MARIADB');
  await mariadb.query(`create procedure two() begin select 1; select cast('a' as char(70000)), 'b'; end`);
  expect((await readResults(await mariadb.execute('call two()'))).slice(0, 2)).toEqual([
    [['1']],
    [['a', 'b']],
  ]);
});

test('passes on warnings, and every record of an error whole', async () => {
  const warnings = [];
  const postgres = await sources.connect('POSTGRES', { onWarning: (call) => warnings.push(call) });
  await postgres.query(`do $$ begin raise notice 'hello 😀'; end $$`);
  expect(warnings).toMatchObject([
    { function: 'SQLExecDirectW', returnCode: 1, records: [{ message: 'NOTICE: hello 😀' }] },
  ]);

  const error = await (await sources.connect(testDriver())).query('errors').catch((failure) => failure);
  expect(error.diagnostics[0].records).toHaveLength(3);
  expect(
    error.diagnostics[0].records.some(({ message }) => message.length >= 10_000 && message.endsWith('END')),
  ).toBe(true);
});

test('a crash costs one connection', async () => {
  const [doomed, other] = [await sources.connect(testDriver()), await sources.connect('SQLITE')];
  const lost = once(doomed.host, 'lost');
  await expect(doomed.query('crash')).rejects.toThrow(/SIGSEGV.*driver probably crashed/);
  expect((await lost)[0].kind).toBe('connection-lost');
  await expect(doomed.query('rows 1')).rejects.toMatchObject({ kind: 'connection-lost' });
  expect((await other.query('select 1')).rows).toEqual([['1']]);
});

test('rows before an error arrive, and then the error stays', async () => {
  const execution = await (await sources.connect(testDriver())).execute('rows 3 then error');
  expect((await execution.fetch()).rowCount).toBe(3);
  await expect(execution.fetch()).rejects.toMatchObject({ kind: 'odbc' });
  await expect(execution.fetch()).rejects.toMatchObject({ kind: 'odbc' });
});

test('a login that hangs can be abandoned', async () => {
  const [host, stop] = [new HostProcess(), new AbortController()];
  const opening = openConnection(
    { source: testDriver({ Connect: 'hang' }) },
    { host, signal: stop.signal, onOutput: () => stop.abort() },
  );
  await expect(opening).rejects.toMatchObject({ kind: 'cancelled' });
  await vi.waitFor(() => expect(isRunning(host.pid)).toBe(false));
});

test('lists drivers and data sources', async () => {
  const [drivers, dataSources] = await withHost((host) =>
    Promise.all([host.call('session', 'listDrivers'), host.call('session', 'listDataSources')]),
  );
  expect(drivers).toContainEqual({ name: 'SQLite3', attributes: { Driver: 'libsqlite3odbc.so' } });
  expect(dataSources).toContainEqual({ name: 'MARIADB', driver: 'MariaDB Unicode', scope: 'user' });
});
