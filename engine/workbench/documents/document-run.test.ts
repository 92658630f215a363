import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { eventually, TestDocument } from '../../../e2e/support/documents';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { isRunning } from '../../base/files/leftovers';
import { pool } from '../pool/pool';
import { results } from '../results/result-store';

const sources = useSources();

const open = (source: string, fields = {}) => new TestDocument().connect(source, fields);
const series = (count: number) => `select generate_series(1, ${count}) as n`;

async function countRows(resultId: string) {
  let count = 0;
  for await (const block of results.get(resultId).blocks()) count += block.rowCount;
  return count;
}

describe('results', () => {
  test('the last result is fetched in part, and the rest without running the statement again', async () => {
    const document = await open('POSTGRES');
    await document.run(`create temp sequence s; select nextval('s') from generate_series(1, 30000)`);
    const result = document.results[0]!;
    expect(result.status).toBe('more');
    expect(result.rowCount).toBeLessThan(30_000);
    expect(document.status).toMatchObject({ phase: 'done', finishedCount: 2 });
    expect(await countRows(result.id)).toBe(30_000);
    await eventually(() => result).toMatchObject({ status: 'complete', rowCount: 30_000 });
    expect(await document.rows(29_999)).toEqual([['30000']]);
    expect(await document.query(`select currval('s')`)).toEqual([['30000']]);
  });

  test('exactly one fetch of rows is complete, and results that statements wait behind are whole', async () => {
    const document = await open('POSTGRES');
    await document.run(`${series(5000)}; ${series(0)}; ${series(1000)}`);
    expect(document.results.map(({ rowCount, status }) => [rowCount, status])).toEqual([
      [5000, 'complete'],
      [0, 'complete'],
      [1000, 'complete'],
    ]);
  });

  test('a pinned result that lost its cursor says so, and is never exported as whole', async () => {
    const document = await open('POSTGRES');
    await document.run(series(30_000));
    const pinned = document.results[0]!;
    await document.run('select 1', { keptResults: [pinned.id] });
    expect(await document.rows(0, 1, pinned)).toEqual([['1']]);
    await expect(countRows(pinned.id)).rejects.toThrow(
      /Only the first [\d,]+ rows .* needed for something else/,
    );
  });

  test('disconnecting with rows left to fetch is no failure', async () => {
    const document = await open('POSTGRES');
    await document.run(series(30_000));
    await document.service.disconnect({ documentId: document.documentId });
    expect([document.results[0]!.status, document.errors]).toEqual(['cut', []]);
  });

  test('a half-fetched result does not lock another document out of its SQLite file', async () => {
    const source = `${sources.connectionStrings.SQLITE};StepAPI=1;Timeout=100`;
    const [reader, writer] = await Promise.all([open(source), open(source)]);
    await writer.run(
      'create table many as with recursive c(n) as (select 1 union all select n + 1 from c limit 30000) select n from c',
    );
    await reader.run('select n from many');
    await writer.run('select count(*) from many');
    expect(reader.results[0]!.status).toBe('more');
    await writer.run('delete from many');
    expect([writer.errors, reader.results[0]!.status]).toEqual([[], 'cut']);
  });

  test('an export that is under way gets every row although the document runs again', async () => {
    const document = await open('POSTGRES');
    await document.run(series(30_000));
    const blocks = results.get(document.results[0]!.id).blocks();
    let count = (await blocks.next()).value.rowCount;
    expect(await document.query('select 7')).toEqual([['7']]);
    for await (const block of blocks) count += block.rowCount;
    expect(count).toBe(30_000);
  });

  test('Fetch all can be stopped and taken up again', async () => {
    const document = await open(testDriver());
    await document.run('rows 3000000');
    const result = document.results[0]!;
    const fetching = document.service.fetch({ resultId: result.id });
    await document.service.stopFetch({ resultId: result.id });
    await fetching;
    expect(result.status).toBe('more');
    await document.service.fetch({ resultId: result.id, rowCount: 50_000 });
    expect((await document.rows(49_999, 1))[0]![0]).toBe('50000');
  });

  test('an error in the middle of a fetch keeps the rows before it, marked as cut', async () => {
    const document = await open(testDriver());
    await document.run('rows 5000 then error');
    await document.service.fetch({ resultId: document.results[0]!.id });
    expect(document.results[0]).toMatchObject({ rowCount: 5000, status: 'cut' });
    await eventually(() => document.errors).toHaveLength(1);
  });

  test('a long script is reported in few updates, and keeps its latest results', async () => {
    const document = await open('SQLITE');
    await document.run(Array.from({ length: 300 }, (_, n) => `select ${n};`).join('\n'));
    expect(document.output).toHaveLength(300);
    expect(document.updateCount).toBeLessThan(document.status.elapsedMs / 50 + 5);
    expect(document.results).toHaveLength(50);
    expect(await document.rows()).toEqual([['299']]);
  });

  test('each round of :repeat replaces the result of the round before', async () => {
    const document = await open('SQLITE');
    await document.run(':repeat 0 times 4\nselect 1;\nselect 2;\n:endrepeat');
    expect(document.results).toMatchObject([
      { number: 1, sql: 'select 1' },
      { number: 2, sql: 'select 2' },
    ]);
  });

  test('a replaced result can be read until the window has been told, and no longer', async () => {
    const document = await open('SQLITE');
    const running = document.run(':repeat 0.002\nselect 1;\n:endrepeat');
    const seen = new Set<string>();
    while (seen.size < 3) {
      await sleep(5);
      const [shown] = document.results;
      if (!shown) continue;
      seen.add(shown.id);
      expect(() => results.get(shown.id)).not.toThrow();
    }
    await document.service.stop({ documentId: document.documentId });
    await running;
    expect(() => results.get([...seen][0]!)).toThrow('has been closed');
  });
});

describe('questions', () => {
  test.each([
    ['cancel', 1, 1],
    ['continue-all', 3, 2],
  ] as const)('after a failure, %s', async (answer, finishedCount, failedCount) => {
    const document = await open('SQLITE');
    const running = document.run('select 1;\nselect nothing_here;\nselect 2;\nwrong;\nselect 3');
    await eventually(() => document.status?.question).toMatchObject({ kind: 'failure', span: { line: 2 } });
    await document.service.answer({ documentId: document.documentId, answer });
    await running;
    expect(document.status).toMatchObject({ phase: 'done', finishedCount, failedCount, question: null });
  });

  test.each(SOURCE_NAMES)('values for ? marks reach %s as values', async (source) => {
    const document = await open(source);
    await document.run(`create table marks (t varchar(30), n bigint, d date, z int)`);
    const running = document.run(`insert into marks values (?, ?, ?, ?)`);
    await eventually(() => document.status?.question).toMatchObject({
      kind: 'parameters',
      marks: [1, 2, 3, 4],
    });
    const answer = [
      { kind: 'text', value: `'); drop table marks; --` },
      { kind: 'integer', value: ' 9007199254740993' },
      { kind: 'date', value: '2026-02-28' },
      { kind: 'null', value: 'ignored' },
    ] as const;
    await document.service.answer({ documentId: document.documentId, answer: [...answer] });
    await running;
    expect(await document.query('select * from marks')).toEqual([
      [answer[0].value, '9007199254740993', '2026-02-28', null],
    ]);
  });

  test('a script with a mistake runs nothing', async () => {
    const document = await open('SQLITE');
    await document.run(`create table never (a);\nselect 'open`);
    expect(document.output).toMatchObject([
      { span: { line: 2 }, error: { message: expect.stringContaining('Nothing was run') } },
    ]);
  });
});

describe('stopping', () => {
  test('Stop cancels, and the connection goes on working', async () => {
    const document = await open(testDriver());
    const running = document.run('wait; rows 1');
    await eventually(() => document.printed).toContain('waiting');
    await document.service.stop({ documentId: document.documentId });
    await running;
    expect(document.status).toMatchObject({ phase: 'cancelled', finishedCount: 0 });
    expect(await document.query('rows 2')).toHaveLength(2);
  });

  test('a driver that ignores the time-out is left for the user to end', async () => {
    const document = await open(testDriver());
    const running = document.run('hang', { timeoutSeconds: 0.05 });
    await eventually(() => document.status?.phase).toBe('stopping');
    await document.service.endConnection({ documentId: document.documentId });
    await running;
    expect(document.state!.lost).toContain('did not stop');
    expect(document.errors).toEqual([expect.stringContaining('did not stop')]);
    expect(isRunning(document.state!.processId!)).toBe(false);
  });

  test('the time-out works on SQLite, whose driver has none', async () => {
    const document = await open('SQLITE');
    const endless = 'with recursive c(n) as (select 1 union all select n + 1 from c) select count(*) from c';
    await document.run(endless, { timeoutSeconds: 0.2 });
    expect(document.errors).toEqual([expect.stringContaining('time-out of 0.2 s')]);
    expect(await document.query('select 1')).toEqual([['1']]);
  });

  test('a crash costs one connection, and the rows that were fetched stay', async () => {
    const document = await open(testDriver());
    const other = await new TestDocument(document.window).connect('SQLITE');
    await document.run('rows 50000 then crash');
    await document.service.fetch({ resultId: document.results[0]!.id });
    expect(document.state!.lost).toContain('crashed');
    expect(document.results[0]!.status).toBe('cut');
    expect(await document.rows(0, 10)).toHaveLength(10);
    await expect(document.run('rows 1')).rejects.toMatchObject({ kind: 'connection-lost' });
    expect(await other.query('select 1')).toEqual([['1']]);
  });

  test('closing the window stops its statements and ends its processes', async () => {
    const document = await open(testDriver());
    void document.run('wait').catch(() => {});
    await eventually(() => document.printed).toContain('waiting');
    await document.window.session.dispose();
    expect(isRunning(document.state!.processId!)).toBe(false);
  });
});

test('diagnostics name the statement, and hold warnings, failures and what connecting said', async () => {
  const postgres = await open('POSTGRES');
  await postgres.run(`do $$ begin raise notice 'hello <b>'; end $$`);
  await postgres.run(`create user x password 'hunter2' nonsense`);
  expect(postgres.diagnostics).toMatchObject([
    {
      during: expect.stringContaining('raise notice'),
      call: { returnCode: 1, records: [{ message: expect.stringContaining('hello <b>') }] },
    },
    {
      during: `create user x password '***' nonsense`,
      call: { returnCode: -1, records: [{ sqlState: '42601' }] },
    },
  ]);
  const warned = await open(testDriver({ Connect: 'warnings' }));
  expect(warned.diagnostics).toMatchObject([{ during: 'Connecting', call: { records: { length: 3 } } }]);
});

test('a long script has a line for each statement, and still asks before one that changes every row', async () => {
  const document = await open('SQLITE');
  const inserts = Array.from({ length: 1500 }, (_, n) => `insert into long_run values (${n});\n`).join('');
  document.agreesToWrites = false;
  const calls = vi.spyOn(pool.get(document.documentId).connection.host, 'call');
  const running = document.run(
    `create temp table long_run (n);\n${inserts}delete from long_run;\n${inserts}`,
  );
  await eventually(() => document.status).toMatchObject({
    finishedCount: 1501,
    question: { kind: 'write', span: { line: 1502 } },
  });
  expect(document.output.at(-1)).toMatchObject({ span: { line: 1501 }, outcome: '1 row affected' });
  expect(calls.mock.calls.length).toBeLessThan(300);
  await document.service.answer({ documentId: document.documentId, answer: 'cancel' });
  await running;
  expect(await document.query('select count(*) from long_run')).toEqual([['1500']]);
});
