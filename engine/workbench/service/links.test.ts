import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { profileOf, TestDocument } from '../../../e2e/support/documents';
import { scratchFolder, startService } from '../../../e2e/support/service';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';

useSources();

test('links stay with their connection, when it is edited and when it is made anew', async () => {
  const folder = scratchFolder();
  copyFileSync(path.join(__dirname, '../profiles/fixtures/links.json'), path.join(folder, 'links.json'));
  const { links } = startService({ folder }).service;
  const stored = await links.read({ profile: profileOf('ERP') });
  expect(stored).toMatchObject({
    links: [{ table: { name: 'OEHDR' }, referencedColumns: ['CMCO', 'CMCUST'] }],
    keys: [{ table: { name: 'CUSMS' }, columns: ['CMCO', 'CMCUST'] }],
  });
  expect(await links.read({ profile: profileOf('OTHER') })).toEqual({ links: [], keys: [] });

  const profile = { ...profileOf('ERP2'), id: 'erp' };
  const link = {
    table: { name: 'a' },
    columns: ['b_id'],
    references: { name: 'b' },
    referencedColumns: ['id'],
  };
  await links.add({ profile, link });
  await links.add({ profile, link });
  await links.remove({ profile, link: stored.links[0]! });
  await links.setKey({ profile, table: { name: 'CUSMS' }, columns: [] });
  expect(await links.read({ profile })).toEqual({ links: [link], keys: [] });
  await expect(links.add({ profile, link: { ...link, referencedColumns: [] } })).rejects.toThrow(
    'as many columns',
  );
});

test.each(SOURCE_NAMES)('%s tells which keys point at a table', async (source) => {
  const document = await new TestDocument().connect(source);
  await document.run(`
    create table parent (a int, b int, primary key (a, b));
    create table child (x int, y int, foreign key (x, y) references parent (a, b));
    create table other (y int, x int, foreign key (x, y) references parent ${source === 'MARIADB' ? '(a, b)' : ''});`);
  expect(document.errors).toEqual([]);
  const { documentId, window } = document;
  const { current } = await window.service.lookup.scopes({ documentId });
  const found = await window.service.links.referring({ documentId, table: { ...current, name: 'parent' } });
  expect(found.map((link) => `${link.table.name} ${link.columns} ${link.referencedColumns}`).sort()).toEqual([
    'child x,y a,b',
    'other x,y a,b',
  ]);
});
