// PostgreSQL's types through a driver that we do not know. Where only a known driver could keep a value, a warning counts too.
import { beforeAll, describe, expect, test } from 'vitest';
import { disguisedPostgresql } from '../support/disguised-driver';
import { useSources } from '../support/use-sources';
import { tryExistingColumns, valuesOf } from './existing-routes';
import { tryFileRoute } from './file-routes';
import { DATABASE_ROUTES, sourceColumnsOf, tryDatabaseRoute } from './routes';
import { createTables, openEnd, Tally } from './setting';

const [from, to] = [useSources(), useSources()];
const [known, disguised] = [{}, {}];

/** The driver lists only the zoned timestamp, and describes a varchar without a limit as one of 255. */
function expectFittingTypes(columns, types) {
  const became = (type) => types[columns.findIndex((column) => column.type === type)];
  expect(became('timestamp(0)')).toMatch(/without time zone$/);
  expect(became('character varying')).toMatch(/^(text|character varying)$/);
}

beforeAll(async () => {
  createTables(from, 'POSTGRES', 's', true);
  createTables(to, 'POSTGRES', 'e', false);
  for (const [role, sources] of Object.entries({ source: from, target: to })) {
    known[role] = await openEnd(sources, 'POSTGRES', role);
    disguised[role] = await openEnd(sources, 'POSTGRES', role, disguisedPostgresql(sources));
    const { dialect, driver } = disguised[role].connection.info;
    expect([dialect, driver]).toEqual(['ansi', undefined]);
  }
});

describe('as the source', { timeout: 600_000 }, () => {
  test('into files', async () => {
    const tally = new Tally(true);
    const columns = sourceColumnsOf(disguised.source);
    for (const format of ['csv', 'parquet']) await tryFileRoute(format, columns, tally);
    tally.expectNoThirdOutcome(0.9);
  });

  test.each(Object.keys(DATABASE_ROUTES))('%s', async (route) => {
    const tally = new Tally(true);
    const isScript = route.includes('script');
    const columns = sourceColumnsOf(disguised.source);
    const types = await tryDatabaseRoute(route, columns, isScript ? disguised.target : known.target, tally);
    tally.expectNoThirdOutcome(0.87);
    expectFittingTypes(columns, types);
  });
});

describe('as the target', { timeout: 600_000 }, () => {
  test('into new tables', async () => {
    const tally = new Tally(true);
    const columns = sourceColumnsOf(known.source);
    const types = await tryDatabaseRoute('copy of a query', columns, disguised.target, tally);
    tally.expectNoThirdOutcome(0.9);
    expectFittingTypes(columns, types);
    expect(types[columns.findIndex(({ type }) => type === 'timestamptz')]).toMatch(/with time zone$/);
  });

  test('into existing columns', async () => {
    const tally = new Tally(true);
    const isTried = (value, into) => value.isCommon && !into.isOpaque;
    await tryExistingColumns(await valuesOf([known.source]), disguised.target, tally, isTried);
    tally.expectNoThirdOutcome(0.1);
  });
});
