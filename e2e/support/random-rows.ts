// Awkward values of every kind, for tests of copies and exports.
import fc from 'fast-check';
import { blockFromRows } from '../../shared/values/block';
import type { Cell, Column } from '../../shared/values/column';
import { columnType } from '../../shared/values/column-type';
import { parseDecimal, toFixed } from '../../shared/values/decimal';
import { toHex } from '../../shared/values/hex';
import type { Rows } from '../../shared/values/rows';
import { SqlType } from '../../shared/values/types';

export function column(name: string, type: keyof typeof SqlType, size = 0, decimalDigits = 0): Column {
  return { name, typeName: '', nullable: true, ...columnType(SqlType[type], size, decimalDigits) };
}

export function rowSource(columns: Column[], rows: Cell[][], rowsPerBlock = 1000): Rows {
  return {
    columns,
    async *blocks() {
      for (let first = 0; first < rows.length; first += rowsPerBlock) {
        yield blockFromRows(rows.slice(first, first + rowsPerBlock), columns.length);
      }
    },
  };
}

const fragments = [...`aZ0 '"\\,;\t\r\n|<&?%æ漢😀`, '\r\n', '--', '{d', '_x0041_'];
const text = fc.oneof(
  fc.constantFrom('', 'NULL', ' ', '007', '=1+1', '-5', '\\N', "X'41'", '1e3'),
  fc.string({ unit: fc.constantFrom(...fragments), maxLength: 12 }),
);
const instant = fc
  .date({
    min: new Date('0001-01-01T00:00:00Z'),
    max: new Date('9999-12-31T23:59:59.999Z'),
    noInvalidDate: true,
  })
  .map((date) => date.toISOString());
const micros = fc.constantFrom('000', '001', '999');

const kinds: [Column, fc.Arbitrary<Cell>][] = [
  [column('short text', 'WVARCHAR', 100), text],
  [
    column('Long"Text', 'WLONGVARCHAR'),
    fc.tuple(text, fc.constantFrom(1, 1, 1, 300)).map(([part, times]) => part.repeat(times)),
  ],
  [column('bytes', 'LONGVARBINARY'), fc.uint8Array({ maxLength: 20 })],
  [column('flag', 'BIT'), fc.constantFrom('0', '1')],
  [column('whole', 'BIGINT'), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String)],
  [
    column('exact', 'DECIMAL', 38, 9),
    fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n).map((units) => toFixed(parseDecimal(`${units}e-9`)!, 9)),
  ],
  [column('price', 'DECIMAL', 12, 2), fc.integer().map((cents) => (cents / 100).toFixed(2))],
  [column('real', 'DOUBLE'), fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)],
  [column('day', 'TYPE_DATE'), instant.map((iso) => iso.slice(0, 10))],
  [
    column('clock', 'TYPE_TIME', 0, 6),
    fc.tuple(instant, micros).map(([iso, rest]) => iso.slice(11, 23) + rest),
  ],
  [
    column('moment', 'TYPE_TIMESTAMP', 0, 6),
    fc.tuple(instant, micros).map(([iso, rest]) => iso.slice(0, 23).replace('T', ' ') + rest),
  ],
];

export const randomColumns: Column[] = [column('id', 'INTEGER'), ...kinds.map(([each]) => each)];

/** Rows for `randomColumns`, numbered from 1. */
export function randomRows(count: number): fc.Arbitrary<Cell[][]> {
  const row = fc.tuple(...kinds.map(([, values]) => fc.option(values, { freq: 8 })));
  return fc
    .array(row, { minLength: 1, maxLength: count, size: 'max' })
    .map((rows) => rows.map((cells, at) => [String(at + 1), ...cells]));
}

/** One spelling for equal values: `1.50` is `1.5`, and a fraction of a second has no zeros at its end. */
export function canonical(rows: Cell[][], columns: Column[] = randomColumns): (string | null)[][] {
  const spell = (cell: Cell, { kind }: Column): string | null => {
    if (typeof cell !== 'string') return cell && toHex(cell);
    if (kind === 'float') return String(Number(cell));
    if (kind === 'decimal' || kind === 'integer') return toFixed(parseDecimal(cell)!);
    return kind === 'time' || kind === 'timestamp'
      ? cell.replace(/(\.\d*?)0*$/, '$1').replace(/\.$/, '')
      : cell;
  };
  return rows.map((row) => row.map((cell, at) => spell(cell, columns[at]!)));
}
