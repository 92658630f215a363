import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareNumberTexts } from './decimal-order';

test('orders decimals of any length as their exact values do', () => {
  const units = fc.bigInt({ min: -(10n ** 40n), max: 10n ** 40n });
  fc.assert(
    fc.property(units, fc.oneof(units, fc.bigInt({ min: -1n, max: 1n })), (one, step) => {
      expect(compareNumberTexts(`${one}e-9`, `${one + step}.000e-9`) + 0).toBe(Math.sign(Number(-step)) + 0);
    }),
  );
});
