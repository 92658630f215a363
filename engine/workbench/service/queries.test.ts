import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startService } from '../../../e2e/support/service';

test('saved queries open from their first version, and two windows lose none of each other’s', async () => {
  const folder = scratchFolder();
  copyFileSync(path.join(__dirname, '../settings/fixtures/queries.json'), path.join(folder, 'queries.json'));
  const [one, other] = [startService({ folder }).service.queries, startService({ folder }).service.queries];
  expect(await one.list()).toEqual([
    { name: 'Open orders', sql: 'select *\nfrom orders\nwhere shipped_on is null' },
  ]);
  await Promise.all([one.save({ name: 'a', sql: '1' }), other.save({ name: 'b', sql: '2' })]);
  await one.save({ name: 'b', sql: '3' });
  await other.remove({ name: 'Open orders' });
  expect(await one.list()).toEqual([
    { name: 'b', sql: '3' },
    { name: 'a', sql: '1' },
  ]);
});
