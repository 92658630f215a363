import { expect, test } from 'vitest';
import { ownClient } from '../../../e2e/support/clients';
import { TestDocument } from '../../../e2e/support/documents';
import { useSources } from '../../../e2e/support/use-sources';

const sources = useSources();

test('a copy of the rows as shown has the filter and the columns of the grid', async () => {
  const from = await new TestDocument().connect('POSTGRES');
  const to = await new TestDocument(from.window).connect('MARIADB');
  await from.query("select n, 9007199254740990 + n as big, 'x' || n as word from generate_series(1, 5) n");
  const resultId = from.results[0]!.id;
  await from.service.setView({
    resultId,
    view: { sort: [], search: '', filters: [{ column: 0, operator: '>', value: '3,5' }] },
  });
  const origin = { documentId: from.documentId, resultId, shownColumns: [2, 1] };
  const request = {
    origin,
    targetDocumentId: to.documentId,
    tableName: 'shown',
    mode: 'createinsert' as const,
  };
  const { columns } = await from.window.service.export.previewCopy(request);
  expect(columns.map(({ example }) => example)).toEqual(['x4', '9007199254740994']);
  await from.window.service.export.copy(request);
  expect(ownClient(sources, 'MARIADB', 'select * from shown order by 1')).toEqual([
    'x4|9007199254740994',
    'x5|9007199254740995',
  ]);
});

test('asking PostgreSQL for the types that its driver cannot name neither runs the query nor ends a transaction', async () => {
  const document = await new TestDocument().connect('POSTGRES');
  await document.run(
    "create sequence s; create type mood as enum ('ok'); create table kept (n int); begin; insert into kept values (1)",
  );
  await document.query("select nextval('s'), '{}'::jsonb, array[1], 'ok'::mood -- why");
  expect(await document.service.typeNames({ resultId: document.results[0]!.id })).toEqual([
    'bigint',
    'jsonb',
    'integer[]',
    'mood',
  ]);
  await document.run('commit');
  expect(ownClient(sources, 'POSTGRES', 'select last_value, n from s, kept')).toEqual(['1|1']);
});
