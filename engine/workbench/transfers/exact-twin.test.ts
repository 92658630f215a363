// The grid shows what the driver delivers. Its exports and copies must hold what the database holds.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TestDocument } from '../../../e2e/support/documents';
import { askOwnClient } from '../../../e2e/support/own-client';
import { useSources } from '../../../e2e/support/use-sources';

const sources = useSources();

async function exported(source, ...statements) {
  const document = await new TestDocument().connect(source);
  for (const sql of statements) await document.run(sql);
  const { documentId, window } = document;
  const origin = { documentId, resultId: document.results[0].id };
  const file = path.join(window.folder, 'out.csv');
  const { notes } = await window.service.export.toFile({ origin, path: file, format: 'csv', header: false });
  const copy = (tableName) =>
    window.service.export.copy({ origin, targetDocumentId: documentId, tableName, mode: 'createinsert' });
  return { text: readFileSync(file, 'utf8'), notes, copy };
}

test('a result with columns that the driver changes is read again exactly', async () => {
  const { text, notes, copy } = await exported(
    'POSTGRES',
    "set time zone 'Asia/Kathmandu'",
    "select date '0044-03-15 BC' d, timestamptz '2024-07-01 12:00+00' t, true b",
  );
  expect([text, notes]).toEqual(['0044-03-15 BC,2024-07-01 12:00:00+00,1\n', []]);
  await copy('twin');
  expect(askOwnClient(sources, 'POSTGRES', 'select * from twin')).toEqual([
    '0044-03-15 BC\t2024-07-01 12:00:00+00\tt',
  ]);
  expect((await exported('SQLITE', 'select 0.1 + 0.2, 2.0')).text).toBe('0.30000000000000004,2.0\n');
});

test.each(["nextval('numbers')", 'random()'])(
  '%s is not taken from a second run: the export warns, and the copy refuses',
  async (value) => {
    askOwnClient(sources, 'POSTGRES', 'drop sequence if exists numbers; create sequence numbers');
    const { notes, copy } = await exported('POSTGRES', `select ${value}, date '2024-01-01' d`);
    expect(notes).toEqual([expect.stringMatching(/^d: The driver/)]);
    await expect(copy('never')).rejects.toThrow('cannot be read exactly');
    expect(askOwnClient(sources, 'POSTGRES', 'select last_value from numbers')).toEqual(['1']);
  },
);
