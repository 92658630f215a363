import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNBOUNDED_TEXT } from '../../values/column-type';
import { tableOfColumns } from '../../values/table';
import { dependencyOrder } from './dependency-order';
import { planNotes, planTable } from './plan';

const column = (name: string, nullable = true) => ({ ...UNBOUNDED_TEXT, name, typeName: '', nullable });

test('names that the target would refuse, cut or confuse are changed, with a note', () => {
  const long = 'é'.repeat(40);
  const table = tableOfColumns(
    't',
    ['id', 'ID', '', `${long}a`, `${long}b`, 'end ', '😀'].map((name) => column(name)),
  );
  const planFor = (dialect) => planTable(table, { from: 'ansi', to: { dialect } });
  const namesIn = (dialect) => planFor(dialect).columns.map(({ name }) => name);
  expect(namesIn('postgresql')).toEqual([
    'id',
    'ID_2',
    'column_3',
    'é'.repeat(31),
    `${'é'.repeat(30)}_2`,
    'end ',
    '😀',
  ]);
  expect(namesIn('mysql').slice(3)).toEqual([`${long}a`, `${long}b`, 'end_', '_']);
  expect(planNotes(planFor('mysql'))).toContain('_: Its name in the source is 😀.');
});

test('a table comes after every table that it cannot do without', () => {
  const link = fc.record({ from: fc.nat(7), to: fc.nat(7), isOptional: fc.boolean() });
  fc.assert(
    fc.property(fc.array(link, { maxLength: 20 }), (given) => {
      // Keys that need a value point one way, since a cycle of those has no order.
      const links = given.filter(({ from, to, isOptional }) => isOptional || from < to);
      const tables = Array.from({ length: 8 }, (_, number) => ({
        number,
        description: {
          ...tableOfColumns(`t${number}`, [column('id', false), column('needed', false), column('optional')]),
          primaryKey: ['id'],
          foreignKeys: links
            .filter(({ from }) => from === number)
            .map(({ to, isOptional }) => ({
              columns: [isOptional ? 'optional' : 'needed'],
              references: { name: `t${to}` },
              referencedColumns: ['id'],
            })),
        },
      }));
      const order = dependencyOrder(tables).map(({ number }) => number);
      expect([...order].sort()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
      for (const { from, to, isOptional } of links) {
        if (!isOptional) expect(order.indexOf(to)).toBeLessThan(order.indexOf(from));
      }
    }),
    { numRuns: 500 },
  );
});
