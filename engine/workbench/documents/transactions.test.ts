// What the window shows of a transaction, judged by each database's own client.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eventually, TestDocument } from '../../../e2e/support/documents';
import { askOwnClient, endSessions } from '../../../e2e/support/own-client';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
const sources = useSources();
const ask = (source, sql) => askOwnClient(sources, source, sql);

let tables = 0;
async function open(source, { autocommit = true } = {}) {
  const table = `t${++tables}`;
  ask(source, `create table ${table} (i int primary key);`);
  const document = await new TestDocument().connect(source);
  const { documentId, service } = document;
  if (!autocommit) await service.setAutocommit({ documentId, on: false });
  return {
    document,
    table,
    end: (how) => service.endTransaction({ documentId, how }),
    rows: () => ask(source, `select i from ${table} order by i;`).map(Number),
  };
}
const logged = (document) => JSON.stringify(document.diagnostics);

test('with autocommit off, a typo on PostgreSQL keeps the rows before it or says that they are lost', async () => {
  const { document, table, end, rows } = await open('POSTGRES', { autocommit: false });
  await document.run(`insert into ${table} values (1)`);
  await document.run('selec 1');
  const isLost = /rolled back/.test(document.errors.join());
  expect(document.state.inTransaction).toBe(!isLost);
  await document.run(`insert into ${table} values (2)`);
  await end('commit');
  expect(rows()).toEqual(isLost ? [2] : [1, 2]);
  await eventually(() => logged(document)).toContain('Committed');
});

test.each(['POSTGRES', 'MARIADB'])(
  'Commit on a link that %s has ended disconnects, and says that the work is lost',
  async (source) => {
    const { document, table, end, rows } = await open(source, { autocommit: false });
    await document.run(`insert into ${table} values (1)`);
    endSessions(sources, source);
    await expect(end('commit')).rejects.toThrow('changes are lost');
    await expect(end('commit')).rejects.toThrow();
    await eventually(() => document.state.lost).toContain('lost');
    expect(logged(document)).not.toContain('Committed');
    expect(rows()).toEqual([]);
  },
);

test('the mark follows procedures, savepoints and implicit commits', async () => {
  const marks = async (source, ...statements) => {
    const { document, table } = await open(source);
    const seen = [];
    for (const sql of statements) {
      await document.run(sql.replace('$t', table));
      seen.push(document.state.inTransaction);
    }
    return seen;
  };
  ask('MARIADB', 'create procedure opens() start transaction; create procedure closes() commit;');
  expect(await marks('MARIADB', 'call opens()', 'call closes()', 'begin', 'create table $t (i int)')).toEqual(
    [true, false, true, false],
  );
  expect(await marks('SQLITE', 'savepoint a', 'savepoint b', 'rollback to a', 'release a')).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test('where the database cannot be asked, the mark says that it is a guess', async () => {
  const document = await new TestDocument().connect(testDriver());
  await document.run('begin transaction');
  expect(document.state).toMatchObject({ inTransaction: true, isTransactionGuessed: true });
});

test("a copy and a new login take the document's database", async () => {
  const archive = `${sources.database}_archive`;
  ask('MARIADB', `create database ${archive}`);
  const { document } = await open('MARIADB');
  const { documentId } = document;
  await document.run(`use ${archive}`);
  await document.query('select 7 as n');
  const origin = { documentId, resultId: document.results[0].id };
  await document.window.service.export.copy({
    origin,
    targetDocumentId: documentId,
    tableName: 'copied',
    mode: 'createinsert',
  });
  const { place, profile } = document.state;
  await document.service.disconnect({ documentId });
  await document.service.connect({ documentId, profile, secrets: {}, keeping: {}, place });
  expect(await document.query('select database()')).toEqual([[archive]]);
  expect(ask('MARIADB', `select n from ${archive}.copied; drop database ${archive}`)).toEqual(['7']);
});

test('a half-fetched query on a driver that streams is cancelled by the next run', async () => {
  const document = await new TestDocument().connect(
    testDriver({ Streams: 'yes', Statement: 'rows 100000000 every 1' }),
  );
  await document.run('select * from huge');
  await document.run('select * from huge');
  expect([document.errors, (await document.rows(0, 1))[0]]).toEqual([[], ['1', 'row 1']]);
});

const OPEN_SESSIONS =
  "select count(*) from pg_stat_activity where datname = current_database() and state like 'idle in%'";
const STEPS = [
  'begin',
  'write',
  'write',
  'write',
  'typo',
  'error',
  'ddl',
  'savepoint',
  'rollback to',
  'commit',
  'rollback',
  'kill',
];

/** Whether the server has a transaction open that has written to the table, seen from outside. */
function holdsWrites(source, table) {
  const probes = {
    POSTGRES: `begin; lock table ${table} in share mode nowait; rollback;`,
    MARIADB: `select * from ${table} lock in share mode nowait;`,
    SQLITE: '.timeout 0\nbegin immediate; rollback;',
  };
  try {
    ask(source, probes[source]);
    return false;
  } catch (error) {
    if (/lock/i.test(error.stderr)) return true;
    throw error;
  }
}

/** A ledger kept only from what the window says: each statement's outcome, its messages and the mark. */
async function play(source, autocommit, steps) {
  const { document, table, rows } = await open(source, { autocommit });
  const { documentId, service } = document;
  const committed = [];
  let [pending, saved] = [[], 0];
  for (const [index, step] of steps.entries()) {
    const sql = {
      write: `insert into ${table} values (${index})`,
      typo: 'selec 1',
      error: `insert ${source === 'SQLITE' && index % 2 ? 'or rollback ' : ''}into ${table} values (-1), (-1)`,
      ddl: `create table ${table}_${index} (i int)`,
      savepoint: 'savepoint s',
      'rollback to': 'rollback to savepoint s',
      kill: `insert into ${table} values (${index})`,
    }[step];
    if (step === 'kill' && source === 'SQLITE') {
      process.kill(document.state.processId, 'SIGKILL');
      await eventually(() => document.state.lost).not.toBeNull();
    } else if (step === 'kill') endSessions(sources, source);
    if (!document.state.lost) await document.run(sql ?? step);
    else document.output = [];
    const said = document.output
      .map(({ error, text, outcome }) => error?.message ?? outcome ?? text)
      .join('\n');
    const hasRun = document.errors.length === 0 && !document.state.lost;
    if (/^Committed|committed the open transaction/m.test(said)) committed.push(...pending.splice(0));
    if (/^Rolled back|rolled back/m.test(said) || /not committed/.test(document.state.lost ?? ''))
      pending = [];
    if (hasRun && step === 'savepoint') saved = pending.length;
    if (hasRun && step === 'rollback to') pending.length = Math.min(saved, pending.length);
    if (hasRun && step === 'write') (document.state.inTransaction ? pending : committed).push(index);

    const story = `after step ${index}, ${step}: ${said}`;
    if (step === 'kill') expect(document.state.lost, story).not.toBeNull();
    if (document.state.lost) {
      await document.connect(source);
      if (!autocommit) await service.setAutocommit({ documentId, on: false });
    }
    if (pending.length > 0)
      expect([document.state.inTransaction, holdsWrites(source, table)], story).toEqual([true, true]);
    else if (!document.state.inTransaction) expect(holdsWrites(source, table), story).toBe(false);
    // Only PostgreSQL also shows from outside a transaction that has not written.
    if (source === 'POSTGRES')
      expect(ask(source, OPEN_SESSIONS), story).toEqual([String(+document.state.inTransaction)]);
  }
  await service.closeDocument({ documentId });
  expect(rows()).toEqual(committed);
}

test.each(SOURCE_NAMES)(
  'after any steps on %s, the mark and the table are as the window said',
  { timeout: 400_000 },
  async (source) => {
    const steps = fc.array(fc.constantFrom(...STEPS), { minLength: 14, maxLength: 20 });
    await fc.assert(
      fc.asyncProperty(fc.boolean(), steps, (autocommit, chosen) => play(source, autocommit, chosen)),
      { numRuns: 8, endOnFailure: true },
    );
  },
);
