import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SeenKeys } from './seen-keys';

test('tells a repeated key as a Set does', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ maxLength: 2 }), { maxLength: 200, size: 'max' }), (keys) => {
      const seen = new SeenKeys();
      expect(keys.filter((key) => seen.add(key))).toEqual([...new Set(keys)]);
    }),
  );
});

test('keeps a million keys apart, and all of them', () => {
  const seen = new SeenKeys();
  const countNew = () => Array.from({ length: 1e6 }).filter((_, n) => seen.add(String(n))).length;
  expect([countNew(), countNew()]).toEqual([1e6, 0]);
});
