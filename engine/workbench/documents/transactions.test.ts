// What the window shows of a transaction, judged by each database's own client.
import { cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eventually, profileOf, TestDocument } from '../../../e2e/support/documents';
import { askOwnClient, endSessions } from '../../../e2e/support/own-client';
import { scratchFolder, startService } from '../../../e2e/support/service';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import type { Place } from '../../../shared/dialects/dialect';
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

test('the switch follows a statement that turns autocommit on', async () => {
  const { document } = await open('MARIADB', { autocommit: false });
  await document.run('set autocommit = 1');
  await eventually(() => document.state.autocommit).toBe(true);
  expect(JSON.stringify(document.output)).toContain('turned Autocommit on');
});

test('after a lost transaction a query runs, unless a function in it writes', async () => {
  const { document, table, rows } = await open('POSTGRES');
  ask(
    'POSTGRES',
    `create function adds() returns int language sql as 'insert into ${table} values (7) returning i'`,
  );
  for (const sql of ['begin', `insert into ${table} values (1)`, 'selec 1']) await document.run(sql);
  expect(await document.query('select 5')).toEqual([['5']]);
  await document.run('select adds()');
  expect([document.errors.join(), rows()]).toEqual([expect.stringContaining('was undone'), []]);
  expect(document.state.isTransactionLost).toBe(true);
});

test('a write after COMMIT AND CHAIN waits for its own commit', async () => {
  const { document, table, end, rows } = await open('POSTGRES');
  for (const sql of ['begin', 'insert into $t values (1)', 'commit and chain', 'insert into $t values (2)'])
    await document.run(sql.replace('$t', table));
  await end('rollback');
  expect(rows()).toEqual([1]);
});

test('a statement that meets a broken link is not said to have given rows', async () => {
  const { document, table } = await open('MARIADB');
  endSessions(sources, 'MARIADB');
  await document.run(`insert into ${table} values (1)`);
  await eventually(() => logged(document)).toContain('is broken');
  expect(logged(document)).not.toContain('first rows');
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

test('the place that a workspace has stored is entered at the next login', async () => {
  const folder = scratchFolder();
  const stored = path.join(folder, 'workspaces', '1');
  cpSync(path.join(__dirname, 'fixtures/workspace-with-place.json'), path.join(stored, 'workspace.json'));
  writeFileSync(path.join(stored, 'first.jsonl'), '{"version":1,"text":""}\n');
  const document = new TestDocument(startService({ folder }));
  const { documents } = await document.window.service.workspace.restore();
  const { place } = documents[0]!.data.place as { place: Place };
  const { documentId, service } = document;
  await service.connect({ documentId, profile: profileOf('POSTGRES'), secrets: {}, keeping: {}, place });
  expect(await document.query('show search_path')).toEqual([['erp, public']]);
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
