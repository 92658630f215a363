import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableText } from '../../formats/table-text';
import { columnType } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { type ChangeSet, shownRows, withCells, withDeleted, withRowsAccepted } from './changes';
import { pastedRange } from './pasted-range';
import { typedCell } from './typed-cell';

const column = (sqlType: number, size = 0, digits = 0) => ({
  name: 'c',
  typeName: 'its type',
  nullable: true,
  ...columnType(sqlType, size, digits),
});
const none: ChangeSet = { keyColumns: ['id'], changes: [] };
const pageOf = (...rows: string[][]) => ({
  columnNames: ['id', 'name'],
  rows: rows.map((values) => ({ values, fingerprint: values.join() })),
});

test('an edit follows its key, goes when it is typed back, and notices another’s change', () => {
  const page = pageOf(['1', 'a'], ['2', 'b']);
  const set = withCells(none, page, [
    { row: 1, column: 1, value: null },
    { row: 2, column: 0, value: '3' },
  ]);
  expect(set.changes).toEqual([
    { kind: 'update', key: ['2'], fingerprint: '2,b', values: [['name', null]] },
    { kind: 'insert', values: [['id', '3']] },
  ]);
  expect(withCells(set, page, [{ row: 1, column: 1, value: 'b' }]).changes).toEqual([set.changes[1]]);
  expect(withDeleted(set, page, shownRows(page, set).slice(1)).changes).toEqual([
    { kind: 'delete', key: ['2'], fingerprint: '2,b' },
  ]);

  const later = pageOf(['2', 'theirs']);
  const edited = withCells(set, later, [{ row: 0, column: 1, value: 'mine' }]);
  expect(shownRows(later, edited).map(({ isStale }) => isStale)).toEqual([true, false]);
  expect(shownRows(later, withRowsAccepted(edited, shownRows(later, edited)))[0]!.isStale).toBe(false);
  expect(() => withCells(none, pageOf(['1', 'a'], ['1', 'b']), [{ row: 0, column: 1, value: 'x' }])).toThrow(
    'Several rows have id = 1',
  );
});

test.each([
  [column(SqlType.BIGINT), ' 9223372036854775807 ', '9223372036854775807'],
  [column(SqlType.BIGINT), '9223372036854775808', /out of range/],
  [column(SqlType.INTEGER), '12.0', '12'],
  [column(SqlType.NUMERIC, 5, 2), '12,50', /not a number. Write it as 1234.5/],
  [column(SqlType.NUMERIC, 5, 2), '1.005', /more than 2 digits/],
  [column(SqlType.DOUBLE), '0.12345678901234567890123', /more digits/],
  [column(SqlType.REAL), '0.12345679', '0.12345679'],
  [column(SqlType.WVARCHAR, 3), 'four', /longer than 3/],
  [column(SqlType.BIT), 'TRUE', '1'],
  [column(SqlType.TYPE_DATE), '2025-02-30', /Write it as 2025-06-30/],
  [column(SqlType.TYPE_TIMESTAMP), '2025-06-01T14:30', '2025-06-01 14:30:00'],
  [column(SqlType.VARBINARY), '0x00ff', { hex: '00FF' }],
])('typing %# is taken or refused', (target, text, expected) => {
  if (expected instanceof RegExp) expect(() => typedCell(text, target, 'postgresql')).toThrow(expected);
  else expect(typedCell(text, target, 'postgresql')).toEqual(expected);
});

test('a copied range is pasted as it was', () => {
  const cell = fc.option(fc.string({ unit: fc.constantFrom('a', '"', '\t', '\n', '\r', ' ', '😀') }));
  const columns = [column(SqlType.WVARCHAR), column(SqlType.WVARCHAR)];
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
      expect(pastedRange(tableText({ columns, rows }, 'tsv', { header: false }))).toEqual(rows);
    }),
  );
  expect(pastedRange('5" nail\t"a" b\r\n')).toEqual([['5" nail', '"a" b']]);
});
