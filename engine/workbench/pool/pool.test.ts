import { afterEach, describe, expect, test } from 'vitest';
import { eventually, profileOf, TestDocument } from '../../../e2e/support/documents';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { isRunning } from '../../base/files/leftovers';
import type { Connection } from '../../database/connections/connection';
import { ConnectionPool, pool } from './pool';

const sources = useSources();

describe('borrowing', () => {
  const own = new ConnectionPool(20);
  afterEach(() => own.closeAll());
  const hold = (source: string, options = {}) =>
    own.connect('one', profileOf(source), { source, ...options });
  const pidOf = async ({ host }: Connection) => host.pid!;

  test('an idle connection is used itself; a busy one gets a second, which closes when idle', async () => {
    const held = await hold('POSTGRES');
    expect(await held.borrow(pidOf)).toBe(held.state.processId);
    const spare = await held.use(async (connection) => {
      await connection.query(`set application_name = 'changed'`);
      return held.borrow(async (second) => {
        expect((await second.query('show application_name')).rows).not.toEqual([['changed']]);
        return pidOf(second);
      });
    });
    expect(spare).not.toBe(held.state.processId);
    await eventually(() => isRunning(spare)).toBe(false);
  });

  test('a database in memory has no second connection, so a read waits its turn', async () => {
    const held = await hold('Driver=SQLite3;Database=:memory:');
    const creating = held.use((connection) => connection.query('create table t (a)'));
    expect((await held.borrow((connection) => connection.query('select count(*) from t'))).rows).toEqual([
      ['0'],
    ]);
    await creating;
    await expect(held.openFresh()).rejects.toThrow('in memory');
  });

  test('a failed login leaves the former connection, and a hanging one runs out of time', async () => {
    const held = await hold('SQLITE');
    await expect(hold(testDriver({ Connect: 'hang' }), { loginTimeoutSeconds: 1 })).rejects.toThrow(
      'did not finish within',
    );
    expect(own.list()).toEqual([held]);
  });
});

describe.each(SOURCE_NAMES)('%s', (source) => {
  test('transactions are marked, kept apart and ended', async () => {
    const document = await new TestDocument().connect(source);
    const other = await new TestDocument(document.window).connect(source);
    const { documentId, service } = document;
    const seenByOther = async () => (await other.query('select count(*) from ledger'))[0]![0];
    await document.run('create table ledger (n int)');
    await service.setAutocommit({ documentId, on: false });
    expect(document.state).toMatchObject({ autocommit: false, inTransaction: false });
    await document.run('insert into ledger values (1)');
    expect(document.state!.inTransaction).toBe(true);
    expect(await seenByOther()).toBe('0');
    await expect(service.setAutocommit({ documentId, on: true })).rejects.toThrow('Commit or roll back');
    await service.endTransaction({ documentId, how: 'commit' });
    expect([document.state!.inTransaction, await seenByOther()]).toEqual([false, '1']);

    await document.run('insert into ledger values (2); commit');
    expect([document.errors, document.state!.inTransaction, await seenByOther()]).toEqual([[], false, '2']);
    await document.run('insert into ledger values (3)');
    await service.endTransaction({ documentId, how: 'rollback' });
    expect(await seenByOther()).toBe('2');

    await service.setAutocommit({ documentId, on: true });
    await document.run('begin; insert into ledger values (4)');
    expect(document.state!.inTransaction).toBe(true);
    await service.endTransaction({ documentId, how: 'rollback' });
    await document.run('begin; insert into ledger values (5)');
    await service.disconnect({ documentId });
    expect(await seenByOther()).toBe('2');
  });

  test('read-only holds in the workbench, and in the database itself', async () => {
    const writer = await sources.connect(source);
    await writer.query('create table guarded (n int)');
    const document = await new TestDocument().connect(source, { readOnly: true });
    await document.run('insert into guarded values (1)');
    expect(document.errors).toEqual([expect.stringContaining('INSERT may change something')]);
    const held = pool.get(document.documentId);
    const write = (connection: Connection) => connection.query('insert into guarded values (1)');
    await expect(held.use(write, { writes: true })).rejects.toThrow('is read-only');
    await expect(held.use(write)).rejects.toMatchObject({ kind: 'odbc' });
    await document.service.setAutocommit({ documentId: document.documentId, on: false });
    await expect(held.use(write)).rejects.toMatchObject({ kind: 'odbc' });
    expect(await document.query('select count(*) from guarded')).toEqual([['0']]);
  });
});

test('when SQLite rolls back by itself, the mark goes and later statements are still not committed', async () => {
  const document = await new TestDocument().connect('SQLITE');
  const { documentId, service } = document;
  await document.run('create table undone (n)');
  await service.setAutocommit({ documentId, on: false });
  const endless =
    'insert into undone with recursive c(n) as (select 1 union all select n + 1 from c) select n from c where n < 0';
  await document.run(`insert into undone values (1); ${endless}`, { timeoutSeconds: 1 });
  expect(document.state!.inTransaction).toBe(false);
  await document.run('insert into undone values (2)');
  await service.endTransaction({ documentId, how: 'rollback' });
  expect(await document.query('select count(*) from undone')).toEqual([['0']]);
});

test('a function that writes is refused on a read-only connection', async () => {
  const writer = await sources.connect('POSTGRES');
  await writer.query('create table traces (n int)');
  await writer.query(
    `create function leave_trace() returns int language sql as 'insert into traces values (1) returning n'`,
  );
  const document = await new TestDocument().connect('POSTGRES', { readOnly: true });
  await document.run('select leave_trace()');
  expect(document.output[0]!.error!.diagnostics[0]!.records[0]!.sqlState).toBe('25006');
});

test("another window cannot take over a document's connection", async () => {
  const document = await new TestDocument().connect('SQLITE');
  const intruder = Object.assign(new TestDocument(), { documentId: document.documentId });
  await expect(intruder.connect('SQLITE')).rejects.toThrow('another window');
  await intruder.service.closeDocument({ documentId: document.documentId });
  expect(await document.query('select 1')).toEqual([['1']]);
});
