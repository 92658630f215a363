import { MAX_PRECISION } from '../../../../shared/sql/scripts/values';
import { HandleType } from '../constants';
import { Handle } from '../handles/handle';
import { allocate } from '../handles/memory';
import type { StatementHandle } from '../handles/statement';
import type { CShape } from './c-values';

export const Descriptor = { ROW: 10010, PARAMETER: 10011 } as const;

const Field = {
  CONCISE_TYPE: 2,
  LEADING_PRECISION: 26,
  PRECISION: 1005,
  SCALE: 1006,
  DATA_PTR: 1010,
} as const;

/** What ODBC assumes for an interval's fraction. */
export const DEFAULT_INTERVAL_SCALE = 6;
/** ODBC assumes 2, which would refuse 100 days. */
const LEADING_PRECISION = 9;

/**
 * Tells the driver what the bind calls have no argument for: a numeric's scale, and an interval's digits.
 * @param buffer The bound buffer, or null for a column that SQLGetData will read.
 * @returns Whether the descriptor now has to be consulted for this value.
 */
export function describeShape(
  statement: StatementHandle,
  which: number,
  record: number,
  { type, scale, precision = MAX_PRECISION }: CShape,
  buffer: Buffer | null,
): boolean {
  const { kind } = type.layout;
  if (kind !== 'numeric' && kind !== 'interval') return false;
  const { codec } = statement;
  const pointer = allocate(8);
  statement.call(`SQLGetStmtAttr${codec.suffix}`, which, pointer, pointer.length, null);
  const descriptor = new Handle(HandleType.DESC, pointer.readBigUInt64LE(), codec);
  const setField = `SQLSetDescField${codec.suffix}` as const;
  const set = (field: number, value: number): number =>
    descriptor.call(setField, record, field, BigInt(value), 0);

  if (!buffer) set(Field.CONCISE_TYPE, type.cType);
  if (kind === 'numeric') {
    set(Field.PRECISION, precision);
    set(Field.SCALE, scale);
  } else {
    // A driver that does not know this field does not enforce it either.
    descriptor.attempt(setField, record, Field.LEADING_PRECISION, BigInt(LEADING_PRECISION), 0);
    if (scale !== DEFAULT_INTERVAL_SCALE) set(Field.PRECISION, scale);
  }
  // Setting any other field has unbound the record.
  if (buffer) descriptor.call(setField, record, Field.DATA_PTR, buffer, 0);
  return true;
}
