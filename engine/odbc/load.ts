import { toErrorData } from '../../shared/errors';
import { ReturnCode } from '../../shared/odbc/diagnostics';
import type { RowBlock } from '../../shared/rows/block';
import type { LoadOutcome, ParameterType } from '../host/session';
import { odbc } from './api';
import type { ParameterEncoding } from './buffers/parameter-column';
import { interruptible } from './cancellation';
import { ParameterStatus, StatementAttribute } from './constants';
import { callFailure } from './handles/handle';
import { allocate } from './handles/memory';
import type { StatementHandle } from './handles/statement';
import { bindRows } from './parameters';

const ARRAY_ROWS = 1000;
/** Every slot of an array is as wide as the longest value, so one long value makes the array short. */
const ARRAY_BYTES = 4 << 20;

function arrayEnd({ ends, columnCount, rowCount }: RowBlock, first: number): number {
  const endOf = (index: number): number => (index < 0 ? 0 : Math.abs(ends[index]!));
  let widestRow = 0;
  let last = first;
  for (; last < rowCount && last - first < ARRAY_ROWS; last++) {
    widestRow = Math.max(widestRow, endOf((last + 1) * columnCount - 1) - endOf(last * columnCount - 1));
    if (last > first && widestRow * (last - first + 1) > ARRAY_BYTES) break;
  }
  return last;
}

/** Runs a prepared statement for every row, stopping at the first failure. Nothing is tried twice. */
export function loadRows(
  statement: StatementHandle,
  rows: RowBlock,
  types: ParameterType[],
  encoding: ParameterEncoding,
): LoadOutcome {
  const status = allocate(ARRAY_ROWS * 2);
  const statuses = new Uint16Array(status.buffer);
  const usesArrays =
    encoding.quirks.parameterArrays && statement.trySetAttribute(StatementAttribute.PARAM_STATUS_PTR, status);
  for (let first = 0, last; first < rows.rowCount; first = last) {
    last = usesArrays ? arrayEnd(rows, first) : first + 1;
    const count = last - first;
    try {
      if (usesArrays) {
        statuses.fill(ParameterStatus.UNUSED);
        statement.call(
          `SQLSetStmtAttr${statement.codec.suffix}`,
          StatementAttribute.PARAMSET_SIZE,
          BigInt(count),
          0,
        );
      }
      bindRows(statement, rows, [first, last], types, encoding);
      interruptible(statement.pointer, () => {
        const code = odbc.SQLExecute(statement.pointer);
        // In an array, an error in one row may come as a mere warning.
        if (
          code === ReturnCode.SUCCESS_WITH_INFO &&
          statuses.subarray(0, count).includes(ParameterStatus.ERROR)
        ) {
          throw callFailure(statement.diagnose('SQLExecute', code));
        }
        statement.check('SQLExecute', code);
      });
    } catch (error) {
      return { rowsDone: first, failure: { error: toErrorData(error), suspectRows: count } };
    }
  }
  return { rowsDone: rows.rowCount };
}
