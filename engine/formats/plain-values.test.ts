// Values of the usual shapes take short cuts through their bytes. Each must give what the long way gives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { column } from '../../e2e/support/random-rows';
import { dialects } from '../../shared/dialects';
import { jsonValue, objectWriter } from '../../shared/formats/json';
import { literalWriter } from '../../shared/schema/generate/literal-writer';
import { sureFit } from '../../shared/schema/type-names/sure-fit';
import { valueCheck } from '../../shared/schema/type-names/value-check';
import { literal } from '../../shared/sql/literals';
import { blockFromRows } from '../../shared/values/block';
import { ByteText } from '../../shared/values/byte-text';
import { candidateTypes } from './parquet/parquet-types';
import { plainCellWriter, textCell, typedCell } from './xlsx/xlsx-cells';

const moments = fc
  .tuple(
    fc.date({ min: new Date('0001-01-01Z'), max: new Date('2500-01-01Z'), noInvalidDate: true }),
    fc.constantFrom(10, 19, 19, 21, 23),
    fc.constantFrom('', '', '000', '001', '0001'),
  )
  .map(([date, length, more]) => date.toISOString().slice(0, length).replace('T', ' ') + more);
const numbers = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.0{0,7}\d{0,5}0{0,2})?$/);
const damaged = fc
  .tuple(fc.oneof(moments, numbers), fc.nat(), fc.constantFrom(...'0369-.: e+T'))
  .map(([text, at, other]) => text.slice(0, at % text.length) + other + text.slice((at % text.length) + 1));
const edges = `,0,1,2,-0,-0.0,0.0,-,.5,5.,007,32767,32768,-32768,-32769,2147483647,2147483648,-2147483649,999999999999999
0.000001,0.0000001,1900-02-28,1900-02-29,1900-03-01,2000-02-29,2023-02-29,0000-01-01,2024-04-31,2024-01-01 24:00:00
2024-01-01 00:00:00,9999-12-31 23:59:59.999999,a ,=a,_x0041_,a\0b,ææææ,${'x'.repeat(501)},${'y'.repeat(500)}`;
const texts = [
  ...edges.split(/[,\n]/),
  ...fc.sample(fc.oneof(moments, numbers, damaged, fc.string(), fc.string({ unit: 'binary' })), 1500),
];
const columns = [
  column('a', 'SMALLINT'),
  column('a', 'INTEGER'),
  { ...column('a', 'BIGINT'), unsigned: true },
  column('a', 'DECIMAL', 12, 2),
  column('a', 'DECIMAL', 38, 18),
  column('a', 'DOUBLE'),
  column('a', 'REAL'),
  column('a', 'BIT'),
  column('a', 'WVARCHAR', 7),
  column('a', 'WCHAR', 20),
  column('a', 'WLONGVARCHAR'),
  column('a', 'TYPE_DATE'),
  column('a', 'TYPE_TIMESTAMP', 0, 0),
  column('a', 'TYPE_TIMESTAMP', 0, 6),
];
/** Each value stands between others, as in a block. */
const spans = texts.map((text) => [Buffer.from(`-1${text}1.`), 2, 2 + Buffer.byteLength(text)]);

/** @param short Undefined where it leaves the value to the long way. */
function expectSame(short, long) {
  const taken = texts.flatMap((text, at) => {
    const got = short(...spans[at]);
    return got === undefined ? [] : [{ text, got, wanted: long(text) }];
  });
  expect(taken.filter(({ got, wanted }) => !Object.is(got, wanted))).toEqual([]);
  return taken.length;
}

const bytesText = new ByteText();
const written =
  (write) =>
  (...span) => {
    const isWritten = write(bytesText, ...span);
    const text = Buffer.from(bytesText.take()).toString();
    return isWritten || text !== '' ? text : undefined;
  };

test.each(Object.keys(dialects))(
  'in %s, a value that is sure to fit does, and its literal is the same',
  (dialect) => {
    let [sure, copied] = [0, 0];
    for (const each of columns) {
      for (const declaredType of ['text', 'real', 'numeric']) {
        const target = { ...each, declaredType };
        for (const source of [each, column('a', 'WLONGVARCHAR')]) {
          const [fit, check] = [sureFit(source, target, dialect), valueCheck(source, target, dialect)];
          sure += expectSame(
            (...span) => (fit?.(...span) ? 'fits' : undefined),
            (text) => check(text) ?? 'fits',
          );
        }
      }
      const literalOf = (text) => literal(text, each.kind, dialect);
      copied += expectSame(written(literalWriter(each.kind, literalOf)), literalOf);
    }
    expect(Math.min(sure, copied)).toBeGreaterThan(500);
  },
);

test('JSON is the same', () => {
  for (const each of columns) {
    const write = objectWriter([each], { beforeFirst: '', beforeOthers: '', after: '\n' });
    expect(
      Buffer.from(
        write(
          blockFromRows(
            texts.map((text) => [text]),
            1,
          ),
        ),
      ).toString(),
    ).toBe(texts.map((text) => `{"a":${jsonValue(text, each)}}\n`).join(''));
  }
});

test('the cells of a sheet are the same', () => {
  for (const each of columns.filter(plainCellWriter)) {
    const long = (text) => typedCell(text, each) ?? textCell(text);
    expect(expectSame(written(plainCellWriter(each)), long)).toBeGreaterThan(10);
  }
});

test("Parquet's numbers are the same", () => {
  let count = 0;
  for (const each of columns.filter(({ kind }) => kind !== 'boolean')) {
    for (const { convert, convertPlain, holds } of candidateTypes(each).filter((type) => type.convertPlain)) {
      const short = (...span) =>
        Number.isNaN(convertPlain(...span)) ? undefined : String(convertPlain(...span));
      count += expectSame(short, (text) => (holds?.(text) === false ? 'not held' : String(convert(text))));
    }
  }
  expect(count).toBeGreaterThan(500);
});
