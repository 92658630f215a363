import { describe, expect, test } from 'vitest';
import { profileOf, TestDocument } from '../../../e2e/support/documents';
import { TEST_PASSWORD } from '../../../e2e/support/servers';
import { useSources } from '../../../e2e/support/use-sources';

const sources = useSources();

async function searcher(source: string, script: string) {
  const document = await new TestDocument().connect(source);
  if (script) await document.run(script);
  expect(document.errors).toEqual([]);
  const { finding } = document.window.service;
  const { documentId } = document;
  const search = (text: string) => finding.search({ documentId, text });
  const find = async (text: string) => {
    await finding.read({ documentId });
    return (await search(text)).best.map(({ object, column }) =>
      [object.name, column?.name].filter(Boolean).join('.'),
    );
  };
  return { document, documentId, finding, search, find };
}

describe('search', () => {
  test('covers names and remarks in every PostgreSQL schema, the closest first', async () => {
    const { find, search } = await searcher(
      'POSTGRES',
      `create schema erp; create table erp.kna1 (kunnr char(10), ort01 text); comment on table erp.kna1 is 'Customer master';
       comment on column erp.kna1.ort01 is 'Größte Stadt';
       create table customer_note (id int); create table customer (id int, city text); create view best_customer as select 1 as customer_id`,
    );
    expect(await search('customer')).toMatchObject({ best: [], unread: 'tables' });
    expect(await find('CUSTOMER')).toEqual([
      'customer',
      'customer_note',
      'best_customer',
      'best_customer.customer_id',
      'kna1',
    ]);
    expect(await find('stadt großte')).toEqual(['kna1.ort01']);
    expect(await find('erp.kna')).toEqual(['kna1']);
    expect(await find('kna1.k')).toEqual(['kna1.kunnr']);
    expect(await find('note id')).toEqual(['customer_note.id']);
    expect(await find('%')).toEqual([]);
    expect((await search('kunnr')).best).toEqual([
      {
        object: { catalog: sources.database, schema: 'erp', name: 'kna1', kind: 'table' },
        column: { name: 'kunnr', type: 'character(10)' },
      },
    ]);
  });

  test('reads MariaDB’s comments, and reads again after a change', async () => {
    const { document, documentId, finding, find } = await searcher(
      'MARIADB',
      "create table f0101 (aban8 int comment 'Zebra number') comment 'Zebra book'",
    );
    expect(await find('zebra')).toEqual(['f0101', 'f0101.aban8']);
    await document.run('create table zebra (id int)');
    await finding.forget({ documentId });
    expect(await find('zebra')).toEqual(['zebra', 'f0101', 'f0101.aban8']);
  });

  test('finds the other columns when a broken view fails the listing, and counts what it leaves out', async () => {
    const many = Array.from({ length: 60 }, (_, n) => `create table t${n} (amount int);`).join('');
    const { find, search } = await searcher(
      'SQLITE',
      `begin; ${many} create table gone (x); create view broken as select x from gone; drop table gone; commit`,
    );
    expect(await find('amount')).toHaveLength(30);
    expect(await search('amount')).toMatchObject({ total: 60, refused: ['broken'] });
  });
});

test('a PostgreSQL schema is entered in front of the login’s path, and a database by a new login', async () => {
  const { document, documentId, finding } = await searcher(
    'POSTGRES',
    'create schema "Odd ""one"; create table "Odd ""one".here (n int); create table public.there (n int)',
  );
  const places = await finding.places({ documentId });
  expect(places).toMatchObject({
    logsInAnew: true,
    current: { catalog: sources.database, schema: 'public' },
  });
  expect([places.databases.includes('postgres'), places.schemas.includes('Odd "one')]).toEqual([true, true]);
  await finding.enter({ documentId, scope: { schema: 'Odd "one' } });
  expect(await document.query('select current_schema(), count(*) from here, there')).toEqual([
    ['Odd "one', '0'],
  ]);

  const first = await document.service.connect({
    documentId,
    profile: profileOf(sources.connectionStrings.POSTGRES, { readOnly: true }),
    secrets: {},
    keeping: {},
  });
  const profile = await document.service.inDatabase({ profile: first.profile, database: 'postgres' });
  expect([profile.readOnly, profile.source.includes(TEST_PASSWORD)]).toEqual([true, false]);
  await document.service.connect({ documentId, profile, secrets: {}, keeping: {} });
  expect(await document.query('select current_database()')).toEqual([['postgres']]);
});

test('a MariaDB database is entered on the same connection, and SQLite has nothing to switch', async () => {
  const { document, documentId, finding } = await searcher('MARIADB', '');
  expect(await finding.places({ documentId })).toMatchObject({
    logsInAnew: false,
    schemas: [],
    databases: expect.arrayContaining([sources.database]),
  });
  await finding.enter({ documentId, scope: { catalog: 'information_schema' } });
  expect(await document.query('select database()')).toEqual([['information_schema']]);
  const file = await searcher('SQLITE', '');
  expect(await file.finding.places({ documentId: file.documentId })).toMatchObject({
    databases: [],
    schemas: [],
  });
});
