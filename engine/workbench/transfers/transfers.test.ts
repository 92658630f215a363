import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { startService } from '../../../e2e/support/service';
import { useSources } from '../../../e2e/support/use-sources';
import { newProfile } from '../../../shared/sources/connections/profile';
import { pool } from '../pool/pool';

useSources();
afterAll(() => pool.closeAll());

async function connect(id, source, statements = [], { readOnly = false } = {}) {
  await pool.connect(id, newProfile(id, { name: id, kind: 'string', source, readOnly }), {
    source,
    readOnly,
  });
  const held = pool.get(id);
  const query = async (sql) => (await held.use((connection) => connection.query(sql), { writes: true })).rows;
  for (const sql of statements) await query(sql);
  return { held, query };
}

const table = (documentId, name) => ({ documentId, table: { name } });
const copying = (origin, targetDocumentId, tableName, mode = 'createinsert') => ({
  origin,
  targetDocumentId,
  tableName,
  mode,
});

test('tables are previewed, ordered, exported and copied with their keys and exact values', async () => {
  const { service, folder } = startService();
  await connect('lite', 'SQLITE', [
    'create table parent (id integer primary key, f real)',
    'create table child (id integer references parent)',
    'insert into parent values (1, 0.1 + 0.2)',
  ]);
  const target = await connect('pg', 'POSTGRES');
  const [parent, child] = [table('lite', 'parent'), table('lite', 'child')];
  expect(await service.export.parentsFirst([child, parent])).toEqual([parent, child]);

  const request = copying(parent, 'pg', 'public.copied');
  expect(
    (await service.export.previewCopy(request)).columns.map(({ name, type, example }) => [
      name,
      type,
      example,
    ]),
  ).toEqual([
    ['id', 'bigint', '1'],
    ['f', 'double precision', '0.3'],
  ]);
  expect(await service.export.copy(request)).toEqual({ rows: 1, notes: [] });
  expect(await target.query('select f::text from copied')).toEqual([['0.30000000000000004']]);
  await expect(service.export.copy({ ...request, mode: 'insert' })).rejects.toMatchObject({
    diagnostics: [{ records: [{ sqlState: '23505' }] }],
  });

  const file = path.join(folder, 'parent.jsonl');
  expect(await service.export.toFile({ origin: parent, path: file, format: 'jsonl' })).toEqual({
    rows: 1,
    notes: [],
  });
  expect(readFileSync(file, 'utf8')).toBe('{"id":1,"f":0.30000000000000004}\n');
});

test('a database in memory copies within itself, and no copy joins a transaction or writes to a read-only connection', async () => {
  const { service } = startService();
  const { held, query } = await connect('memory', 'Driver=SQLite3;Database=:memory:', [
    'create table a (n integer)',
    'insert into a values (7)',
  ]);
  const origin = table('memory', 'a');
  await service.export.copy(copying(origin, 'memory', 'b'));
  expect(await query('select n from b')).toEqual([['7']]);

  await held.setAutocommit(false);
  await held.watch.around('delete from b', () => query('delete from b'));
  await expect(service.export.copy(copying(origin, 'memory', 'c'))).rejects.toThrow('open transaction');
  await connect('locked', 'POSTGRES', [], { readOnly: true });
  await expect(service.export.copy(copying(origin, 'locked', 'c'))).rejects.toThrow('read-only');
});
