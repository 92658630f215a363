import { ReturnCode } from '../../../shared/base/diagnostics';
import { WorkbenchError } from '../../../shared/base/errors';
import { odbc } from './api';
import { terminatorBytes } from './buffers/fetch-plan';
import { throwIfCancelled } from './cancellation';
import { Indicator } from './constants';
import { allocate, readLength } from './handles/memory';
import type { StatementHandle } from './handles/statement';

/** Just under the longest string that JavaScript can hold. */
export const MAX_VALUE_BYTES = 500_000_000;

const firstPiece = allocate(1 << 16);
const indicator = allocate(8);

/** 1 if the value that SQLGetData has just told the length of did not fit. */
export function overflows(length: Buffer, room: number): number {
  return Number(readLength(length) > room || readLength(length) === Indicator.NO_TOTAL);
}

/** Reads a whole value with SQLGetData. The bytes are valid until the next call. */
export function readWholeValue(
  statement: StatementHandle,
  column: number,
  cType: number,
  terminator = terminatorBytes(cType),
): Buffer | null {
  let before = Infinity;
  let buffer = firstPiece;
  let filled = 0;
  for (;;) {
    const target = filled === 0 ? buffer : buffer.subarray(filled);
    const code = odbc.SQLGetData(statement.pointer, column, cType, target, target.length, indicator);
    const room = target.length - terminator;
    if (statement.check('SQLGetData', code, () => overflows(indicator, room)) === ReturnCode.NO_DATA)
      return buffer.subarray(0, filled);
    const remaining = readLength(indicator);
    if (remaining === Indicator.NULL_DATA) return null;
    if (remaining >= 0 && remaining <= room) return buffer.subarray(0, filled + remaining);

    if (remaining >= before) {
      throw new WorkbenchError(
        'odbc',
        `The driver does not get on in a long value of column ${column}. Try --driver-option text=narrow.`,
      );
    }
    if (remaining >= 0) before = remaining;
    const total =
      remaining === Indicator.NO_TOTAL ? Math.min(buffer.length * 2, MAX_VALUE_BYTES) : filled + remaining;
    filled += room;
    if (total > MAX_VALUE_BYTES || total <= filled) {
      throw new WorkbenchError(
        'data',
        `A value in column ${column} is larger than the limit of ${MAX_VALUE_BYTES / 1e6} MB.`,
      );
    }
    throwIfCancelled();
    const larger = allocate(total + terminator);
    buffer.copy(larger, 0, 0, filled);
    buffer = larger;
  }
}
