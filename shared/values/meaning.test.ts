import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnType } from './column-type';
import { meaningOf } from './meaning';
import { SqlType } from './types';

function meant(text, own, other) {
  const meaning = meaningOf(columnType(SqlType[own]), columnType(SqlType[other]), false);
  const end = meaning.end(Buffer.from(`9${text}9`), 1, text.length + 1);
  return end < 0 ? meaning.spell(text) : text.slice(0, end - 1);
}

test.each([
  ['DECIMAL', '100.0', 'INTEGER', '100', true],
  ['DECIMAL', '100', 'INTEGER', '1', false],
  ['DECIMAL', '-0.00', 'DOUBLE', '0', true],
  ['DECIMAL', '.50', 'DOUBLE', '5e-1', true],
  ['DECIMAL', '19.99', 'DOUBLE', '19.989999999999998', true],
  ['DECIMAL', '0.1', 'REAL', '0.100000001', true],
  ['BIGINT', '9007199254740993', 'DOUBLE', '9007199254740992', false],
  ['VARCHAR', '007', 'INTEGER', '7', false],
  ['VARCHAR', '1.50', 'VARCHAR', '1.5', false],
  ['VARCHAR', 'TRUE', 'BIT', '1', true],
  ['DOUBLE', 'inf', 'DOUBLE', 'Infinity', true],
  ['TYPE_TIME', '10:00:00.000', 'VARCHAR', '10:00', true],
  ['TYPE_TIME', '100:00:00.50', 'TYPE_TIME', '100:00:00.5', true],
  ['TYPE_DATE', '2024-01-10', 'TYPE_TIMESTAMP', '2024-01-10 00:00:00.000001', false],
  ['TYPE_TIMESTAMP', '0001-01-01 00:30:00+01', 'VARCHAR', '0001-12-31 23:30:00+00 BC', true],
  ['TYPE_DATE', '0044-03-15 BC', 'TYPE_DATE', '0044-03-15', false],
])('%s %s against %s %s: %s', (left, one, right, other, isSame) => {
  expect(meant(one, left, right) === meant(other, right, left)).toBe(isSame);
});

test('the quick way gives what the slow way does', () => {
  const texts = {
    DECIMAL: /^-?[0015]{1,4}(\.[005]{0,3})?$/,
    TYPE_TIME: /^[01]0:00:[01]0(\.[005]{1,4})?$/,
    TYPE_TIMESTAMP: /^2020-10-[12]0( 00:00:[01]0(\.[005]{1,3})?)?$/,
  };
  for (const [name, pattern] of Object.entries(texts)) {
    const type = columnType(SqlType[name]);
    fc.assert(
      fc.property(
        fc.stringMatching(pattern),
        (text) => meant(text, name, name) === meaningOf(type, type, false).spell(text),
      ),
      { numRuns: 500 },
    );
  }
});
