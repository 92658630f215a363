// Every type, alone, into every format and into a new table of every database.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as prettier from 'prettier';
import { beforeAll, describe, expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../shared/formats';
import { askOwnClient } from '../support/own-client';
import { SOURCE_NAMES } from '../support/sources';
import { useSources } from '../support/use-sources';
import { tryFileRoute } from './file-routes';
import { DATABASE_ROUTES, sourceColumnsOf, tryDatabaseRoute } from './routes';
import { createTables, openEnd, Tally } from './setting';
import { LEFT_OUT, TYPES } from './types';
const [from, to] = [useSources(), useSources()];
const columns = {};
const targets = {};
/** For the manual: by source and target, the type that each column became. */
const became = Object.fromEntries(SOURCE_NAMES.map((name) => [name, {}]));

beforeAll(async () => {
  for (const name of SOURCE_NAMES) {
    createTables(from, name, 's', true);
    columns[name] = sourceColumnsOf(await openEnd(from, name, 'source'));
    targets[name] = await openEnd(to, name, 'target');
  }
});

test("the cases cover the catalog of PostgreSQL's types", () => {
  const untried = askOwnClient(
    from,
    'POSTGRES',
    `select typname from pg_type t
     where typnamespace = 'pg_catalog'::regnamespace and typtype in ('b', 'r', 'm') and typname not like '\\_%'
       and not exists (select from pg_attribute where attname = 'v' and atttypid = t.oid)`,
  );
  expect(untried.filter((name) => !LEFT_OUT.some(([names]) => names.test(name)))).toEqual([]);
});

describe.each(SOURCE_NAMES)('from %s', { timeout: 600_000 }, (source) => {
  test('into every format', async () => {
    const tally = new Tally();
    for (const format of EXPORT_FORMATS)
      became[source][format] = await tryFileRoute(format, columns[source], tally);
    tally.expectNoThirdOutcome(0.95);
  });

  test.each(SOURCE_NAMES)('into %s', async (target) => {
    const tally = new Tally();
    for (const route of Object.keys(DATABASE_ROUTES).reverse())
      became[source][target] = await tryDatabaseRoute(route, columns[source], targets[target], tally);
    tally.expectNoThirdOutcome(source === target ? 0.97 : 0.85);
  });
});

test('the manual says what each type became', async () => {
  const labels = { POSTGRES: 'PostgreSQL', MARIADB: 'MariaDB', SQLITE: 'SQLite' };
  const places = ['POSTGRES', 'MARIADB', 'SQLITE'];
  const code = (type) => (type ? `\`${type.toLowerCase().replace(' without time zone', '')}\`` : 'none');
  const rows = places.flatMap((source) =>
    TYPES[source].map(({ type }, index) => [
      labels[source],
      code(type),
      ...[...places, 'parquet'].map((to) => code(became[source][to][index])),
    ]),
  );
  const table = [
    ['From', 'Type', ...places.map((name) => `In ${labels[name]}`), 'In Parquet'],
    Array(6).fill('---'),
    ...rows,
  ];
  const file = path.resolve(__dirname, '../../docs/types.md');
  const page = readFileSync(file, 'utf8').replace(/^\| From[^]*/m, () =>
    table.map((row) => `| ${row.join(' | ')} |`).join('\n'),
  );
  await expect(await prettier.format(page, { parser: 'markdown' })).toMatchFileSnapshot(file);
});
