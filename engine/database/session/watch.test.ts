// Transactions of databases that the tests have no server for. Each step says what the server would then report.
import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import type { Connection } from '../connections/connection';
import { SessionWatch } from './watch';

async function after(dialect, steps: [sql: string, isOpen: boolean][]) {
  let isOpen = false;
  const connection = {
    info: { dialect, supportsTransactions: true, databaseName: 'shop' },
    host: Object.assign(new EventEmitter(), { isAlive: true }),
    ask: async (sql) => ({ values: /TRANCOUNT|TRANSACTION/.test(sql) ? [isOpen ? '1' : null] : ['a', 'b'] }),
  };
  const watch = new SessionWatch(connection as unknown as Connection);
  const warnings: string[] = [];
  for (const [sql, state] of steps) {
    const { warning } = await watch.around(sql, async () => void (isOpen = state));
    if (warning) warnings.push(warning);
  }
  return { wouldLose: await watch.hasUncommittedChanges(), warnings };
}

const INSERT = 'insert into t values (1)';

test.each([
  ['sqlserver', 'an inner COMMIT', ['begin tran', 'begin tran', INSERT, 'commit']],
  ['sqlserver', 'a ROLLBACK to a savepoint', ['begin tran', INSERT, 'save tran a', 'rollback tran a']],
  ['oracle', 'LOCK TABLE', ['set transaction name x', INSERT, 'lock table t in exclusive mode']],
  ['oracle', 'ALTER SYSTEM', ['set transaction name x', INSERT, 'alter system checkpoint']],
  ['snowflake', 'a second BEGIN', ['begin', INSERT, 'begin']],
])('%s: %s leaves the changes uncommitted', async (dialect, _, statements) => {
  const steps = statements.map((sql): [string, boolean] => [sql, true]);
  expect(await after(dialect, steps)).toEqual({ wouldLose: true, warnings: [] });
});

test('a write that opens an implicit transaction is not taken for committed', async () => {
  const { wouldLose } = await after('sqlserver', [
    ['set implicit_transactions on', false],
    [INSERT, true],
  ]);
  expect(wouldLose).toBe(true);
});

test('a write before a transaction that only reads is not taken for lost', async () => {
  const { wouldLose } = await after('sqlserver', [
    [INSERT, false],
    ['begin tran', true],
    ['select 1', true],
  ]);
  expect(wouldLose).toBe(false);
});
