import { readCell } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { isNumber } from '../../../shared/values/decimal';
import { parseTemporal } from '../../../shared/values/temporal';
import type { ValueKind } from '../../../shared/values/types';
import type { StoredRows } from '../../base/spill/stored-rows';

const SAMPLED_VALUES = 1000;
const SAMPLED_BLOCKS = 20;

/** `007` and `+4512345678` are codes, which no one adds up. */
export function isPlainNumber(text: string): boolean {
  return isNumber(text) && !/^\+|^-?0\d/.test(text);
}

/** A column's kind. For text, what its first values all are: SQLite has no dates, and no type for a computed column. */
export function heldKind(rows: StoredRows, columns: readonly Column[], column: number): ValueKind {
  const { kind } = columns[column]!;
  if (kind !== 'text') return kind;
  const sample: string[] = [];
  for (let position = 0; position < Math.min(rows.blockCount, SAMPLED_BLOCKS); position++) {
    const block = rows.block(position);
    for (let row = 0; row < block.rowCount && sample.length < SAMPLED_VALUES; row++) {
      const text = readCell(block, row, column, false) as string | null;
      if (text) sample.push(text);
    }
    if (sample.length === SAMPLED_VALUES) break;
  }
  if (sample.length === 0) return 'text';
  if (sample.every(isPlainNumber)) return 'decimal';
  const moments = sample.map(parseTemporal);
  if (moments.every((moment) => moment?.date))
    return moments.some((moment) => moment?.time) ? 'timestamp' : 'date';
  return moments.every((moment) => moment && !moment.date) ? 'time' : 'text';
}
