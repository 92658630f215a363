import { expect, test } from 'vitest';
import { WorkbenchError } from '../../../../shared/base/errors';
import { UNBOUNDED_TEXT } from '../../../../shared/values/column-type';
import { tableOfColumns } from '../../../../shared/values/table';
import { CatalogCache } from '../catalog-cache';
import { navigate } from './tree-keys';
import { TreeState } from './tree-state';

function start() {
  const tables = { shop: ['t10', 't2', 'a_b', 'axb'], other: ['a_c'] };
  const asked: string[] = [];
  const cache = new CatalogCache(
    {
      scopes: async () => ({
        scopes: ['broken', 'other', 'shop'].map((catalog) => ({ catalog })),
        current: { catalog: 'shop', schema: 'dbo' },
      }),
      async objects({ catalog }) {
        asked.push(catalog);
        if (!tables[catalog]) throw new WorkbenchError('odbc', 'No access.');
        return tables[catalog].map((name) => ({ catalog, schema: 'dbo', name, kind: 'table' }));
      },
      describe: async ({ name }) =>
        tableOfColumns(name, [{ ...UNBOUNDED_TEXT, name: 'id', typeName: 'text', nullable: true }]),
      parameters: async () => [],
    },
    () => {},
  );
  const tree = new TreeState(cache, () => {});
  const outline = () => tree.rows().map(({ depth, label }) => ' '.repeat(depth) + label);
  const shows = (...lines: string[]) => expect.poll(outline, { interval: 1, timeout: 30_000 }).toEqual(lines);
  const press = (key: string, held = {}) =>
    navigate(tree, tree.rows(), { key, shiftKey: false, isModified: false, ...held });
  const selected = () => tree.selectedObjects(tree.rows()).map(({ name }) => name);
  return { tables, asked, cache, tree, outline, shows, press, selected };
}

const HOME = ['shop', ' dbo', '  Tables'];
const AT_START = [...HOME, '   a_b', '   axb', '   t2', '   t10', 'broken', 'other'];

test('reads only what is open, and searches other catalogs when asked', async () => {
  const { asked, tree, shows } = start();
  await shows(...AT_START);
  tree.setFilter('A_');
  await shows(...HOME, '   a_b', 'Search 2 other catalogs');
  expect(asked).toEqual(['shop']);
  tree.searchAll();
  await shows(...HOME, '   a_b', 'broken', ' No access.', 'other', ' dbo', '  Tables', '   a_c');
  tree.setFilter('dbo.t 0');
  await shows(...HOME, '   t10', 'broken', ' No access.');
  tree.setFilter('');
  await shows(...AT_START);
});

test('keys move, open and select', async () => {
  const { tree, outline, shows, press, selected } = start();
  await shows(...AT_START);
  for (const key of ['Home', 'ArrowRight', 'ArrowDown']) press(key);
  expect(selected()).toEqual(['a_b', 'axb', 't2', 't10']);
  press('ArrowDown');
  press('ArrowDown', { shiftKey: true });
  press('ArrowDown', { isModified: true });
  press('ArrowDown', { isModified: true });
  press(' ');
  expect(selected()).toEqual(['a_b', 'axb', 't10']);
  press('ArrowRight');
  await expect.poll(outline).toContain('    id');
  press('ArrowDown');
  expect(tree.activeObject(tree.rows()).name).toBe('t10');
  for (let count = 0; count < 4; count++) press('ArrowLeft');
  await shows(...HOME, 'broken', 'other');
  expect(press('x')).toBe(false);
});

test('a refresh keeps the tree on show until the new one is read', async () => {
  const { tables, cache, outline, shows } = start();
  await shows(...AT_START);
  tables.shop = ['fresh'];
  cache.refresh();
  expect(outline()).toEqual(AT_START);
  await shows(...HOME, '   fresh', 'broken', 'other');
});
