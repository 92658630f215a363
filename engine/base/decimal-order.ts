import { parseDecimal } from '../../shared/values/decimal';

/** The same name as in the sqlite3 shell, which has such a collation built in. */
export const DECIMAL_COLLATION = 'decimal';

function order<T>(one: T, other: T): number {
  return one < other ? -1 : one > other ? 1 : 0;
}

/** Exact at any length. What is no number comes after all numbers, as it does in SQLite. */
export function compareNumberTexts(one: string, other: string): number {
  const [a, b] = [parseDecimal(one), parseDecimal(other)];
  if (!a || !b) return a ? -1 : b ? 1 : order(one, other);
  const [signA, signB] = [a, b].map(({ negative, digits }) => (negative ? -1 : digits ? 1 : 0));
  return order(signA, signB) || signA! * (order(a.point, b.point) || order(a.digits, b.digits));
}
