import { expect, test } from 'vitest';
import { defaultAsSql } from './properties';
import { dateText } from './values';

// The whole part counts days from 30 December 1899, and the fraction is the time of day whatever the sign.
test.each([
  [5.875, '1900-01-04 21:00:00'],
  [0.25, '1899-12-30 06:00:00'],
  [-0.25, '1899-12-30 06:00:00'],
  [-1, '1899-12-29 00:00:00'],
  [-2.5, '1899-12-28 12:00:00'],
  [-1.25, '1899-12-29 06:00:00'],
])('the date %d is %s', (stored, text) => {
  expect(dateText(new Date((stored - 25_569) * 86_400_000))).toBe(text);
});

test('defaults get the spelling of SQL', () => {
  const shown = ['=No', '"O\'Neil ""x"""', '=Date()', '0', 'Null', undefined];
  expect(shown.map(defaultAsSql)).toEqual([
    'FALSE',
    `'O''Neil "x"'`,
    'CURRENT_DATE',
    '0',
    undefined,
    undefined,
  ]);
});
