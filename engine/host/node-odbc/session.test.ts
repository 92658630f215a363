import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../e2e/support/service';
import { useSources } from '../../../e2e/support/use-sources';
import { blockFromRows } from '../../../shared/values/block';
import { SqlType } from '../../../shared/values/types';
import { packageRoot } from '../../base/installation';
import { openConnection } from '../../database/open';

useSources();

test('statements, parameters, loads, transactions, the catalog and errors', async () => {
  const connection = await openConnection({ source: 'POSTGRES', binding: 'node-odbc' });
  onTestFinished(() => connection.close());
  expect(connection.info.dialect).toBe('postgresql');
  await connection.query('create table t (id integer primary key, name varchar(10), data bytea)');
  const bytes = new Uint8Array([0, 255]);
  const insert = await connection.execute('insert into t values (?, ?, ?)', ['1', 'æ漢', bytes]);
  expect(insert.rowsAffected).toBe(1);

  const loader = await connection.prepareLoad('insert into t (id) values (?)');
  const outcome = await loader.load(blockFromRows([['2'], ['1'], ['3']], 1), [{ sqlType: SqlType.INTEGER }]);
  expect(outcome).toMatchObject({
    rowsDone: 1,
    failure: { error: { diagnostics: [{ records: [{ sqlState: '23505' }] }] } },
  });
  await loader.close();

  await connection.setAutocommit(false);
  for (let round = 0; round < 2; round++) {
    await connection.query('delete from t');
    await connection.rollback();
  }
  const { columns, rows } = await connection.query('select id, id, name, data from t order by 1');
  expect(columns.map(({ name }) => name)).toEqual(['id', 'id', 'name', 'data']);
  expect(rows.map((row) => row.map((cell) => (cell instanceof Uint8Array ? [...cell] : cell)))).toEqual([
    ['1', '1', 'æ漢', [0, 255]],
    ['2', '2', null, null],
  ]);
  expect((await connection.catalog({ call: 'primaryKeys', table: 't' })).rows[0][3]).toBe('id');
  await expect(connection.catalog({ call: 'statistics', table: 't' })).rejects.toMatchObject({
    kind: 'unsupported',
    message: expect.stringContaining('has no SQLStatistics'),
  });
});

test('where the package is not installed, only its binding is missed', () => {
  const root = scratchFolder();
  for (const name of ['bin', 'dist', 'package.json']) {
    cpSync(path.join(packageRoot, name), path.join(root, name), {
      recursive: true,
      filter: (file) => !file.endsWith('renderer'),
    });
  }
  mkdirSync(path.join(root, 'node_modules'));
  symlinkSync(
    realpathSync(path.join(packageRoot, 'node_modules/koffi')),
    path.join(root, 'node_modules/koffi'),
  );
  const query = (...args: string[]) =>
    spawnSync(
      process.execPath,
      [path.join(root, 'bin/odbcwb.js'), 'query', '-s', 'SQLITE', ...args, 'select 6 * 7'],
      { encoding: 'utf8' },
    );
  expect(query()).toMatchObject({ status: 0, stdout: expect.stringContaining('42') });
  expect(query('--binding', 'node-odbc')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs the optional "odbc" npm package'),
  });
});
