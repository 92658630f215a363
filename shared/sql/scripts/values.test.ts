import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holds, type Operator } from './compare';
import { summarizeTimings } from './timings';
import { typeNamed } from './types';
import { convert, tryConvert, type Value } from './values';

const value = (name: string, cell: string | null): Value => ({ type: typeNamed(name), cell });
const converted = (name: string, text: string) =>
  tryConvert(value('CHAR', text), { type: typeNamed(name) })?.cell;

test.each([
  ['TINYINT', ['128', '-129', '1.5', 'one', '']],
  ['TINYINT (Unsigned)', ['256', '-1']],
  ['SHORT', ['32768', '-32769']],
  ['SHORT (Unsigned)', ['65536']],
  ['LONG (Signed)', ['2147483648', '-2147483649']],
  ['LONG (Unsigned)', ['4294967296']],
  ['BIGINT', ['9223372036854775808', '-9223372036854775809', '1e99999']],
  ['BIGINT (Unsigned)', ['18446744073709551616']],
  ['BIT', ['2', '-1']],
  ['FLOAT', ['3.5e38', '1e-46', '0x10']],
  ['DOUBLE', ['1.8e308', '1e-400', '']],
  ['NUMERIC', ['1e38', '1e-39', `1.${'1'.repeat(38)}`]],
  ['GUID', ['01234567-89ab-cdef-0123-456789abcde']],
  ['BINARY', ['hello']],
  [
    'DATE',
    ['2026-02-29', '1900-02-29', '0000-01-01', '2026-13-01', '2026-01-01 00:00:01', '01/02/2026', '12:00'],
  ],
  ['TIME', ['24:00:00', '12:60:00', '12:00:00.5', '2026-01-01']],
  ['TIMESTAMP', ['2026-01-01 00:00:00.0001']],
  ['TYPE TIMESTAMP', ['2026-01-01 00:00:00.0000000001', '10000-01-01 00:00:00']],
  ['INTERVAL YEAR', ['4294967296', '1.5']],
  ['INTERVAL YEAR TO MONTH', ['1-12', '1']],
  ['INTERVAL DAY TO SECOND', ['1 24:00:00', '1 00:60:00', '1 00:00:60', '00:00:01']],
])('%s refuses what it cannot hold', (name, texts) => {
  for (const text of texts)
    expect(() => convert(value('CHAR', text), { type: typeNamed(name) }), text).toThrow(name);
});

test('other spellings are tidied, and a declared size is enforced', () => {
  expect(converted('LONG', ' +007.0 ')).toBe('7');
  expect(converted('NUMERIC', '1.50')).toBe('1.50');
  expect(converted('NUMERIC', '-.5e-2')).toBe('-0.005');
  expect(converted('TIMESTAMP', '2024-2-29T3:04')).toBe('2024-02-29 03:04:00');
  expect(converted('INTERVAL YEAR TO MONTH', '-01-06')).toBe('-1-6');
  const money = { type: typeNamed('NUMERIC'), size: 4, scale: 2 };
  expect(['1.5', '1.505', '100'].map((text) => tryConvert(value('CHAR', text), money)?.cell)).toEqual([
    '1.50',
    undefined,
    undefined,
  ]);
  const short = { type: typeNamed('CHAR'), size: 2 };
  expect(['😀😀', 'abc'].map((text) => tryConvert(value('CHAR', text), short)?.cell)).toEqual([
    '😀😀',
    undefined,
  ]);
});

test.each<[Value, Operator, Value]>([
  [value('BIGINT', '9007199254740993'), '>', value('BIGINT', '9007199254740992')],
  [value('NUMERIC', '1.50'), '=', value('DOUBLE', '15e-1')],
  [value('CHAR', '10'), '>', value('LONG', '9')],
  [value('LONG', '10'), '>', value('CHAR', '9')],
  [value('CHAR', '10'), '<', value('CHAR', '9')],
  [value('CHAR', 'a '), '<>', value('CHAR', 'a')],
  [value('CHAR', 'ten'), '<>', value('LONG', '10')],
  [value('DOUBLE', '-Infinity'), '<', value('DOUBLE', '-1e308')],
  [value('TIMESTAMP', '2026-01-02 00:00:00.000'), '=', value('CHAR', '2026-1-2')],
  [value('INTERVAL YEAR TO MONTH', '-10-0'), '<', value('CHAR', '-9-11')],
  [value('INTERVAL DAY', '5'), '=', value('LONG', '05')],
  [{ type: typeNamed('BINARY'), cell: Uint8Array.of(171) }, '=', value('CHAR', 'ab')],
  [value('LONG', null), '=', value('CHAR', null)],
  [value('LONG', null), '<>', value('LONG', '0')],
  [value('CHAR', 'NULL'), '<>', value('CHAR', null)],
])('%j %s %j holds, and its opposite does not', (left, operator, right) => {
  const opposite = { '=': '<>', '<>': '=', '<': '>=', '>': '<=' }[operator as string] as Operator;
  expect([holds(left, operator, right), holds(left, opposite, right)]).toEqual([true, false]);
});

test('NULL has no order, and text that is no number cannot be ordered against one', () => {
  expect(holds(value('LONG', null), '<', value('LONG', '1'))).toBe(false);
  expect(() => holds(value('CHAR', 'ten'), '<', value('LONG', '1'))).toThrow(
    "'ten' and 1 cannot be put in order",
  );
});

test('numbers compare exactly at any length', () => {
  const number = fc.tuple(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.nat(5));
  fc.assert(
    fc.property(number, fc.bigInt(-1n, 1n), ([digits, scale], step) => {
      const [a, b] = [
        value('NUMERIC', `${digits}e-${scale}`),
        value('NUMERIC', `${(digits + step) * 10n}e-${scale + 1}`),
      ];
      expect([holds(a, '<', b), holds(a, '=', b), holds(a, '>', b)]).toEqual([
        step > 0,
        step === 0n,
        step < 0,
      ]);
    }),
  );
});

test('timings are summarised by rank', () => {
  const times = Array.from({ length: 20 }, (_, index) => 20 - index);
  expect(summarizeTimings(times)).toEqual({
    rounds: 20,
    minimumMs: 1,
    medianMs: 10.5,
    percentile95Ms: 19,
    maximumMs: 20,
  });
});
