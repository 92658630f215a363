import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { odbcwb } from '../../../e2e/support/command-line';
import { findProgram, TEST_PASSWORD, TEST_USER } from '../../../e2e/support/servers';
import { createSources, type SourceName, type Sources } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';

const original = createSources();
const copy = useSources();
afterAll(() => original.dispose());

const env = { ...process.env, PGPASSWORD: TEST_PASSWORD, MYSQL_PWD: TEST_PASSWORD, PGCLIENTENCODING: 'UTF8' };
const call = (program: string, args: string[], input?: Buffer) =>
  execFileSync(findProgram(program), args, { env, input, stdio: 'pipe' });
const postgresql = ({ ports, database }: Sources) => [
  '-h127.0.0.1',
  `-p${ports.postgresql}`,
  `-U${TEST_USER}`,
  database,
];
const mariadb = ({ ports, database }: Sources) => [
  '--no-defaults',
  '-h127.0.0.1',
  `-P${ports.mariadb}`,
  `-u${TEST_USER}`,
  '--default-character-set=utf8mb4',
  database,
];
const objects = (name: string) => readFileSync(path.join(__dirname, 'fixtures', `${name}-objects.sql`));

async function restore(source: SourceName, dump: Buffer) {
  const file = path.join(copy.folder, `${source}.sql`);
  writeFileSync(file, dump);
  return odbcwb(['run', '-s', source, file]);
}

/** Byte for byte, without the lines that name the database, the time or a random key. */
const content = (dump: Buffer) =>
  dump.toString('latin1').replace(/^(-- (Host|Dump)|\\(un)?restrict).*/gm, '');

test('sqlite3 .dump makes the same database', async () => {
  const dump = ({ sqliteFile }: Sources) => call('sqlite3', [sqliteFile, '.dump']);
  call('sqlite3', [original.sqliteFile], objects('sqlite'));
  expect(await restore('SQLITE', dump(original))).toMatchObject({ code: 0, stderr: '' });
  expect(content(dump(copy))).toContain('CREATE TRIGGER');
  expect(content(dump(copy))).toBe(content(dump(original)));
});

test('pg_dump --inserts makes the same database, and what cannot work is refused by name', async () => {
  const dump = (sources: Sources, ...options: string[]) =>
    call('pg_dump', [...options, ...postgresql(sources)]);
  call('psql', ['-X', '-vON_ERROR_STOP=1', ...postgresql(original)], objects('postgresql'));
  const latin1 = Buffer.from(dump(original, '--inserts').toString().replace("'UTF8'", "'LATIN1'"), 'latin1');
  const refusals: [Buffer, RegExp][] = [
    [dump(original, '--inserts', '--create'), /:\d+:1: error: \\connect is a command/],
    [latin1, /error: This dump is in LATIN1.*--encoding=UTF8/],
  ];
  for (const [refused, stderr] of refusals) {
    expect(await restore('POSTGRES', refused)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(stderr),
    });
  }

  // Only recent versions of pg_dump write this line themselves.
  const restored = await restore(
    'POSTGRES',
    Buffer.concat([Buffer.from('\\restrict key\n'), dump(original, '--inserts')]),
  );
  expect(restored.stderr).toMatch(/^(.*: notice: \\(un)?restrict .*; skipped\.\n)+$/);
  expect(restored.code).toBe(0);
  expect(content(dump(copy))).toContain('CREATE TRIGGER');
  expect(content(dump(copy))).toBe(content(dump(original)));
});

test('a default pg_dump, whose rows follow COPY, makes the same database', async () => {
  const dump = (sources: Sources) => call('pg_dump', postgresql(sources));
  const again = createSources();
  onTestFinished(() => again.dispose());
  const { code, stderr } = await odbcwb(['run', '-s', again.connectionStrings.POSTGRES, '-'], {
    input: dump(original),
  });
  expect([code, stderr.replace(/^.*restrict.*\n/gm, '')]).toEqual([0, '']);
  expect(content(dump(again))).toContain('FROM stdin');
  expect(content(dump(again))).toBe(content(dump(original)));
});

test('mariadb-dump --routines makes the same database, raw blobs included', async () => {
  const dump = (sources: Sources) => call('mariadb-dump', [...mariadb(sources), '--routines']);
  call('mariadb', mariadb(original), objects('mariadb'));
  expect(await restore('MARIADB', dump(original))).toMatchObject({ code: 0, stderr: '' });
  expect(content(dump(copy))).toMatch(/trigger item_added[^]*FUNCTION[^]*PROCEDURE/i);
  expect(content(dump(copy))).toBe(content(dump(original)));
});
