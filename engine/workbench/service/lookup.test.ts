import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { disguisedPostgresql } from '../../../e2e/support/disguised-driver';
import { scratchFolder, startService } from '../../../e2e/support/service';
import { useSources } from '../../../e2e/support/use-sources';
import { presetTypeNames } from '../../../shared/schema/type-names/type-names';
import { newProfile } from '../../../shared/sources/connections/profile';
import { pool } from '../pool/pool';

const sources = useSources();
const documentId = 'document';
const options = { kind: 'create-data', dialect: 'sqlite', qualify: false, rowsPerStatement: 1 } as const;
const requestFor = (name: string) => ({ documentId, tables: [{ name }], options });

beforeAll(async () => {
  const source = 'POSTGRES';
  await pool.connect(documentId, newProfile('p', { name: 'p', kind: 'dsn', source }), { source });
  await pool.get(documentId).use((connection) =>
    connection.query(
      `create table small as select n, 'NaN'::float8 f from generate_series(1, 30) n;
       create view big as select n, repeat('x', 1000) t from generate_series(1, 60000) n`,
    ),
  );
});
afterAll(() => pool.closeAll());

test("a script through an unknown driver leaves the document's transaction as it is", async () => {
  const source = disguisedPostgresql(sources);
  await pool.connect('stranger', newProfile('s', { name: 's', kind: 'string', source }), { source });
  const held = pool.get('stranger');
  await held.use(async (connection) => {
    for (const sql of ['begin', 'create table pending as select 7 n'])
      await held.watch.around(sql, () => connection.query(sql));
  });
  const { text } = await startService().service.lookup.previewScript({
    documentId: 'stranger',
    tables: [{ name: 'pending' }],
    options: { ...options, dialect: 'ansi' },
  });
  expect(text).toContain('VALUES (7)');
  expect((await held.use((connection) => connection.query('select n from pending'))).rows).toEqual([['7']]);
});

test('a preview has the first rows, and the file all', async () => {
  const { service, folder } = startService();
  const preview = await service.lookup.previewScript(requestFor('small'));
  expect(preview).toMatchObject({ rows: 20, isPartial: true });
  const file = path.join(folder, 'small.sql');
  expect(await service.lookup.saveScript({ ...requestFor('small'), path: file })).toMatchObject({
    rows: 30,
    misfits: 30,
  });
  const script = readFileSync(file, 'utf8');
  expect(script.startsWith(preview.text.trimEnd())).toBe(true);
  expect((await service.lookup.scriptText(requestFor('small'))).text.trim()).toBe(script.trim());
});

test('Stop leaves the old file as it was, and too much text for the editor is refused', async () => {
  const { service } = startService();
  const folder = scratchFolder();
  const file = path.join(folder, 'big.sql');
  writeFileSync(file, 'old');
  const stop = new AbortController();
  const watcher = { signal: stop.signal, onProgress: ({ rows }) => rows > 0 && stop.abort() };
  await expect(
    service.lookup.saveScript({ ...requestFor('big'), path: file }, watcher),
  ).rejects.toMatchObject({ kind: 'cancelled' });
  expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['big.sql'], 'old']);
  await expect(service.lookup.scriptText(requestFor('big'))).rejects.toThrow('Save it to a file');
});

test('edited type names open from the first version, and change one dialect at a time', async () => {
  const folder = scratchFolder();
  copyFileSync(
    path.join(__dirname, '../../database/catalog/fixtures/type-names.json'),
    path.join(folder, 'type-names.json'),
  );
  const { lookup } = startService({ folder }).service;
  expect((await lookup.editedTypeNames()).mysql.types).toEqual({ SQL_LONGVARCHAR: { name: 'MEDIUMTEXT' } });
  await lookup.keepTypeNames({ dialect: 'db2', typeNames: presetTypeNames('db2') });
  await lookup.keepTypeNames({ dialect: 'mysql' });
  expect(await lookup.editedTypeNames()).toEqual({ db2: presetTypeNames('db2') });
});
