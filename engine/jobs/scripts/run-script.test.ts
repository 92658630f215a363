import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { recordRun } from '../../../e2e/support/run-script';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { ErrorAnswer, Failure, RunEvent } from '../../../shared/sql/scripts/events';
import type { Connection } from '../../database/connections/connection';
import { rounds } from './rounds';
import { ScriptState } from './script-state';

const sources = useSources();
let sqlite: Connection;
let fake: Connection;
beforeAll(async () => {
  [sqlite, fake] = await Promise.all([sources.connect('SQLITE'), sources.connect(testDriver())]);
});

describe('commands', () => {
  test('a mistake anywhere keeps everything from running', async () => {
    const run = await recordRun(sqlite, 'create table never (a);\n:variable1 BIT\n:variable1 = 2');
    expect(run).toMatchObject({ outcome: 'invalid', events: [], problems: [{ line: 3, column: 1 }] });
  });

  test('the transcript has what was printed and what failed, and no skipped line', async () => {
    const script = `:file open 'a.log'; :print 'gone'; :file write 'a.log'; :variable1 = 1
      :if variable1 <> 1; :print 'ERROR skipped'
      :if variable1 = 1.0; :print 'æ'
      :file close; :print 'shown'; :file append 'a.log'
      :assert variable1 > 1 'too small'
      error;
      :exit; :print 'late'`;
    const run = await recordRun(fake, script, { folder: sources.folder });
    expect(run).toMatchObject({ outcome: 'exit', printed: ['shown'], errors: 1, failedAssertions: 1 });
    expect(readFileSync(path.join(sources.folder, 'a.log'), 'utf8').split('\n')).toEqual([
      'æ',
      'ERROR in line 5: Assertion failed: too small (variable1 is 1, expected > 1)',
      'ERROR in line 6: The statement failed.',
      'SQLExecDirectW returned SQL_ERROR',
      '  [HY000] (101) Failed on request',
      '',
    ]);
  });

  test(':select copies the first row, whatever the variable was declared as, and loses no row', async () => {
    const script = `:variable1 LONG; :variable1 = 7; :select on
      select 'Ann', ? union all select 'Bo', 8;
      :print variable1; :print variable2
      select ?;
      select 1 where 0; :select off; select 9; :print variable1`;
    expect(await recordRun(sqlite, script)).toMatchObject({
      printed: ['Ann', '7', 'Ann'],
      rows: [['Ann', '7'], ['Bo', '8'], ['9']],
      failures: [expect.stringMatching(/^4: variable1: 'Ann' does not fit LONG/)],
    });
  });

  test('a failure names a cause that is hard to see', async () => {
    const { failures } = await recordRun(sqlite, "select\u00a01;\nselect ?;\nselec '\u00a0'");
    expect(failures.map((failure) => failure.split('\n')[0])).toEqual([
      expect.stringContaining('no-break space'),
      expect.stringContaining('It has a ? mark, and variable1 has not been declared'),
      '3: The statement failed.',
    ]);
  });

  test('an undeclared variable takes any value exactly', async () => {
    const script =
      ":variable1 = 12.50; :variable2 = 9007199254740993; :variable3 = x'00'\nselect ?, cast(? as text), hex(?)";
    expect((await recordRun(sqlite, script)).rows).toEqual([['12.50', '9007199254740993', '00']]);
  });

  test(':repeat times each round and sums them up', async () => {
    const { printed, statements } = await recordRun(
      fake,
      ':repeat 0 TIMES 2\n:repeat 0.001 times 3\nx;\n:endrepeat\n:endrepeat',
    );
    const shapes = printed.map((line) => line.replace(/[\d.]+ ms/g, 'T'));
    expect(statements).toBe(6);
    expect(shapes.slice(-3)).toEqual([
      '3 rounds: minimum T, median T, 95th percentile T, maximum T',
      'Round 2: T',
      '2 rounds: minimum T, median T, 95th percentile T, maximum T',
    ]);
  });

  test('rounds start on the minute and keep their interval, however long each takes', async () => {
    vi.useFakeTimers({ now: new Date('2026-01-01T10:00:20Z') });
    const starts: string[] = [];
    const running = (async () => {
      for await (const round of rounds({ seconds: 10, wholeMinutes: true, times: 4 }, undefined)) {
        starts.push(new Date().toISOString().slice(14, 19));
        await new Promise((resolve) => setTimeout(resolve, round === 2 ? 25_000 : 3000));
      }
    })();
    await vi.runAllTimersAsync().finally(() => vi.useRealTimers());
    await running;
    expect(starts).toEqual(['01:00', '01:10', '01:35', '01:45']);
  });
});

describe('the listener', () => {
  test.each<[ErrorAnswer, number, boolean[]]>([
    ['cancel', 1, [true]],
    ['continue', 4, [true, true, false]],
    ['continue-all', 4, [true, false, false]],
  ])('may answer %s', async (answer, statements, asked) => {
    const onError = vi.fn(async (_: Failure) => answer);
    expect(await recordRun(fake, 'error; error; x; error', {}, { onError })).toMatchObject({ statements });
    expect(onError.mock.calls.map(([{ asks }]) => asks)).toEqual(asked);
  });

  test('may veto a statement, supply parameters and end the run', async () => {
    const state = new ScriptState();
    await recordRun(fake, ':variable2 = 5', { state });
    const run = await recordRun(
      fake,
      'crash; echo ?; echo ?, ?, ?; hang; x',
      { state },
      {
        async beforeStatement({ sql }, unbound) {
          if (sql === 'crash') throw new WorkbenchError('data', 'Read-only.');
          if (sql === 'hang') throw cancelledError();
          return unbound.map((mark) => `mark ${mark}`);
        },
      },
    );
    expect(run).toMatchObject({
      outcome: 'cancelled',
      failures: ['1: Read-only.'],
      rows: [['mark 1'], ['mark 1', '5', 'mark 3']],
    });
  });

  test('may read as little of a result as it likes, and sees positions and counts', async () => {
    const lasts: boolean[] = [];
    const { events } = await recordRun(
      fake,
      'rows 2000000000;\n x; rows 2000000000',
      {},
      {
        async onRows(rows) {
          lasts.push(rows.isLast);
          expect((await rows.fetch(1))?.rowCount).toBe(1);
        },
      },
    );
    expect(lasts).toEqual([false, true]);
    expect(events.filter((event) => 'error' in event)).toEqual([]);
    expect(events[3]).toMatchObject({
      type: 'row-count',
      rowsAffected: 1,
      statement: { sql: 'x', line: 2, column: 2 },
    });
  });
});

describe('a long run of inserts', () => {
  const inserts = (special: Record<number, string>) =>
    Array.from(
      { length: 1200 },
      (_, at) => `insert into many values (${at + 1})${special[at + 1] ?? ''};\n`,
    ).join('');

  test('keeps errors, warnings and rows with their lines, and runs nothing after a failure', async () => {
    const warned: number[] = [];
    let line = 0;
    const connection = await sources.connect('POSTGRES', { onWarning: () => warned.push(line) });
    await connection.query(`create function loud() returns int language plpgsql as $$ begin raise notice 'x'; return 0; end $$;
      create table many (id int)`);
    const run = await recordRun(
      connection,
      inserts({ 300: ', (loud())', 400: ' returning id', 1000: ', (1 / 0)' }),
      {},
      {
        onEvent: (event) => void (event.type === 'statement-start' && (line = event.statement.line)),
        onError: () => 'cancel',
      },
    );
    expect(run).toMatchObject({
      statements: 1000,
      rows: [['400']],
      failures: [expect.stringMatching(/^1000: [^]*22012/)],
    });
    expect(warned).toEqual([300]);
    expect((await connection.query('select max(id), count(*) from many')).rows).toEqual([['999', '1000']]);
  });

  test('reports, when stopped, exactly the inserts that ran', async () => {
    const connection = await sources.connect(testDriver());
    const stop = new AbortController();
    let succeeded = 0;
    const onEvent = (event) => {
      if (event.type !== 'statement-end') return;
      if (!event.error) succeeded++;
      if (event.statement.line === 101) stop.abort();
    };
    const { outcome } = await recordRun(
      connection,
      inserts({}).repeat(20),
      { signal: stop.signal },
      { onEvent },
    );
    expect([outcome, (await connection.query('inserted')).rows]).toEqual([
      'cancelled',
      [[String(succeeded)]],
    ]);
  });
});

describe('stopping', () => {
  const stopAt = (isTime: (event: RunEvent) => boolean) => {
    const stop = new AbortController();
    return [
      { signal: stop.signal },
      { onEvent: (event: RunEvent) => void (isTime(event) && stop.abort()) },
    ] as const;
  };

  test('ends a script of 100,000 statements at the next one', async () => {
    const stop = stopAt((event) => event.type === 'statement-end' && event.statement.line === 50);
    expect(await recordRun(fake, 'x;\n'.repeat(100_000), ...stop)).toMatchObject({
      outcome: 'cancelled',
      statements: 50,
    });
  });

  test('ends an endless :repeat in its pause, with a summary', async () => {
    const run = await recordRun(
      fake,
      ':repeat 100000\n:endrepeat',
      ...stopAt(({ type }) => type === 'repeat-round'),
    );
    expect(run).toMatchObject({
      outcome: 'cancelled',
      printed: [expect.anything(), expect.stringMatching(/^1 round: /)],
    });
  });

  test.each(['wait', 'rows 1 then wait'])(
    'reaches the driver in "%s", and so does a time-out',
    async (sql) => {
      const stop = new AbortController();
      const connection = await sources.connect(testDriver(), { onOutput: () => stop.abort() });
      for (const reading of ['', ':atexec inbound 5\n']) {
        const signal = reading ? AbortSignal.timeout(50) : stop.signal;
        expect(await recordRun(connection, `${reading}${sql}; x`, { signal })).toMatchObject({
          outcome: 'cancelled',
          errors: 0,
        });
      }
      const { failures } = await recordRun(connection, sql, { timeoutSeconds: 0.05 });
      expect(failures).toEqual([expect.stringContaining('passed its time-out of 0.05 s')]);
      expect((await recordRun(connection, 'rows 1')).rows).toEqual([['1', 'row 1']]);
    },
  );

  test('leaves a driver that ignores it to the caller, if asked to', async () => {
    const stop = new AbortController();
    const connection = await sources.connect(testDriver(), { onOutput: () => stop.abort() });
    const cancellable = vi.spyOn(connection, 'cancellable');
    stop.signal.addEventListener('abort', () => setImmediate(() => connection.host.kill()));
    const run = await recordRun(connection, 'hang; x', { signal: stop.signal, keepsConnection: true });
    expect(run).toMatchObject({ outcome: 'cancelled', statements: 1 });
    expect(cancellable).not.toHaveBeenCalled();
  });

  test('a crash stops the run, whatever the answer', async () => {
    const run = await recordRun(await sources.connect(testDriver()), 'crash; x');
    expect(run).toMatchObject({
      outcome: 'stopped',
      statements: 1,
      failures: [expect.stringContaining('SIGSEGV')],
    });
  });
});
