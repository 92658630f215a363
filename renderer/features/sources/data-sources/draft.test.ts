import { expect, test } from 'vitest';
import { dataSourceOf, draftOf, isChanged } from './draft';

const attributes = Object.entries({ Servername: 'db1', Username: 'ann', Password: '***', Fetch: '10' }).map(
  ([key, value]) => ({ key, value }),
);
const stored = { scope: 'user', name: 'shop', driver: 'PostgreSQL Unicode', attributes };

test('a DSN comes back from its form under the keys that it had', () => {
  const draft = draftOf(stored);
  expect(draft).toMatchObject({
    values: { Server: 'db1', UID: 'ann' },
    others: 'Fetch=10',
    savePassword: true,
  });
  expect(dataSourceOf(draft, { withPassword: true })).toEqual(stored);
  expect(dataSourceOf(draft, { withPassword: false }).attributes.map(({ key }) => key)).not.toContain(
    'Password',
  );
  expect(() => dataSourceOf({ ...draft, others: 'a=1\noops' }, { withPassword: true })).toThrow(/Line 2/);
});

test('a password is a change only when it is to be stored', () => {
  const draft = draftOf({ ...stored, attributes: [] });
  expect(isChanged({ ...draft, password: 'x' })).toBe(false);
  expect(isChanged({ ...draft, password: 'x', savePassword: true })).toBe(true);
});
