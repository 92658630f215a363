import { z } from 'zod';
import type { Cell } from '../../values/column';
import { isNumber } from '../../values/decimal';
import { fromHex, toHex } from '../../values/hex';
import { excerpt } from '../../values/value-error';

/** A cell in a form that JSON holds, so that pending edits can be stored. */
export const valueSchema = z.union([
  z.string(),
  z.null(),
  z.object({ hex: z.string().regex(/^[0-9A-F]*$/) }),
]);
export type Value = z.infer<typeof valueSchema>;

export function toValue(cell: Cell): Value {
  return cell instanceof Uint8Array ? { hex: toHex(cell) } : cell;
}

export function toCell(value: Value): Cell {
  return value !== null && typeof value === 'object' ? fromHex(value.hex) : value;
}

/** As it is typed. */
export function valueText(value: NonNullable<Value>): string {
  return typeof value === 'string' ? value : `0x${value.hex}`;
}

/** For messages: `id = 7 and code = "a"`. */
export function describeKey(columns: readonly string[], key: readonly Value[]): string {
  const shown = (value: Value = null): string => {
    if (value === null) return 'NULL';
    return typeof value === 'string' && isNumber(value) ? value : excerpt(valueText(value));
  };
  return columns.map((name, index) => `${name} = ${shown(key[index])}`).join(' and ');
}
