import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { eventually, TestDocument } from '../../../e2e/support/documents';
import { scratchFolder, startService } from '../../../e2e/support/service';
import { useSources } from '../../../e2e/support/use-sources';
import type { RunAnswer } from '../../../shared/contract/run';

useSources();

/** Runs a script, and gives one answer to each of the questions that it should ask. */
async function runAnswering(document: TestDocument, script: string, ...answers: [object, RunAnswer][]) {
  document.agreesToWrites = false;
  const running = document.run(script);
  for (const [question, answer] of answers) {
    await eventually(() => document.status?.question).toMatchObject(question);
    await document.service.answer({ documentId: document.documentId, answer });
  }
  await running;
}

test('an UPDATE or DELETE without WHERE waits for the word', async () => {
  const document = await new TestDocument().connect('SQLITE');
  await runAnswering(
    document,
    'create table t (n); insert into t values (1), (2); update t set n = 3 where n = 2',
  );
  await runAnswering(
    document,
    'update t set n = n * 2;\ndelete from t;',
    [{ verb: 'UPDATE', mayHaveMore: true }, 'continue'],
    [{ verb: 'DELETE', mayHaveMore: false, span: { line: 2 } }, 'cancel'],
  );
  expect(document.status.phase).toBe('cancelled');
  expect(await document.query('select n from t order by n')).toEqual([['2'], ['6']]);
});

test('on a production connection autocommit starts off, and writes ask', async () => {
  const other = await new TestDocument().connect('POSTGRES');
  await other.run('create table p (n int)');
  const document = await new TestDocument().connect('POSTGRES', { isProduction: true });
  expect(document.state?.autocommit).toBe(false);
  await runAnswering(document, 'select 1; insert into p values (9)', [
    { sql: 'insert into p values (9)' },
    'cancel',
  ]);
  await runAnswering(
    document,
    'insert into p values (1); insert into p values (2); delete from p',
    [{ sql: 'insert into p values (1)' }, 'continue-all'],
    [{ verb: 'DELETE' }, 'cancel'],
  );
  expect(await document.query('select n from p order by n')).toEqual([['1'], ['2']]);
  expect(await other.query('select n from p')).toEqual([]);
});

test('the production mark is stored', async () => {
  const folder = scratchFolder();
  copyFileSync(
    path.join(__dirname, '../profiles/fixtures/connections-2.json'),
    path.join(folder, 'connections.json'),
  );
  const known = await startService({ folder }).service.documents.knownConnections();
  expect(known).toMatchObject([{ profile: { name: 'Sales', isProduction: true } }]);
});
