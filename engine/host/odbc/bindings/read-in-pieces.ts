import { ReturnCode } from '../../../../shared/base/diagnostics';
import { WorkbenchError } from '../../../../shared/base/errors';
import { odbc } from '../api';

import { throwIfCancelled } from '../cancellation';
import { Indicator } from '../constants';
import { allocate, readLength } from '../handles/memory';
import type { StatementHandle } from '../handles/statement';
import { MAX_VALUE_BYTES, overflows } from '../long-value';

const UNTOUCHED = 0xff;

/** A driver may stop short of a character that does not fit, which only its terminator's place shows. */
function bytesBeforeTerminator(buffer: Buffer, terminator: number): number {
  let end = buffer.length - terminator;
  while (terminator > 0 && end > 0 && buffer[end] === UNTOUCHED) end -= terminator;
  return end;
}

/** Reads text or bytes with one SQLGetData call for each piece. They are joined before they are decoded. */
export function readInPieces(
  statement: StatementHandle,
  column: number,
  cType: number,
  terminator: number,
  pieceBytes: number,
): Buffer | null {
  const room = terminator > 1 ? Math.max(terminator, pieceBytes - (pieceBytes % terminator)) : pieceBytes;
  const [piece, indicator] = [allocate(room + terminator), allocate(8)];
  let value = Buffer.allocUnsafe(room);
  let filled = 0;
  for (let isWhole = false; !isWhole;) {
    throwIfCancelled();
    const code = odbc.SQLGetData(
      statement.pointer,
      column,
      cType,
      piece.fill(UNTOUCHED),
      piece.length,
      indicator,
    );
    if (statement.check('SQLGetData', code, () => overflows(indicator, room)) === ReturnCode.NO_DATA) break;
    const remaining = readLength(indicator);
    if (remaining === Indicator.NULL_DATA) return null;
    isWhole = remaining >= 0 && remaining <= room;
    const length = isWhole ? remaining : bytesBeforeTerminator(piece, terminator);
    if (length === 0 && !isWhole) {
      throw new WorkbenchError(
        'data',
        `The driver put nothing of column ${column} in a piece of ${room} bytes.`,
      );
    }
    if (filled + length > MAX_VALUE_BYTES) {
      const limit = `the limit of ${MAX_VALUE_BYTES / 1e6} MB`;
      throw new WorkbenchError('data', `A value in column ${column} is larger than ${limit}.`);
    }
    if (filled + length > value.length) value = Buffer.concat([value], value.length * 2);
    filled += piece.copy(value, filled, 0, length);
  }
  return value.subarray(0, filled);
}
