import { expect, test } from 'vitest';
import { memoryShare } from './memory-share';

test.each([
  ['', 2, '400MB', 2],
  ['1GB', 64, '400MB', 3],
  ['750mb', 8, '150MB', 1],
  ['1.5 GiB', 4, '1010MB', 4],
])('of the limit "%s" on %i cores, DuckDB gets %s and %i threads', (limit, cores, memoryLimit, threads) => {
  expect(memoryShare(limit, cores)).toEqual({ memoryLimit, threads });
});

test.each(['749MB', '4', 'much', '-1GB'])('the limit %s is refused', (limit) => {
  expect(() => memoryShare(limit)).toThrow('at least 750MB');
});
