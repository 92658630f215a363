import type { RowBlock } from '../../../shared/values/block';
import type { ParameterLayout } from './buffers/parameter-layout';
import type { OpenConnection } from './connect';
import { StatementAttribute } from './constants';
import { allocate, readLength } from './handles/memory';
import { StatementHandle } from './handles/statement';
import { BoundParameters, rowBytesOf, type ArrayOrder } from './parameters';

export const MAX_ARRAY_ROWS = 1000;
const Status = { SUCCESS: 0, WITH_INFO: 6, UNUSED: 7 } as const;

/** A statement whose marks take arrays, and what the driver says of each of their rows. */
export class ArrayStatement {
  readonly handle: StatementHandle;
  private readonly processed = allocate(8);
  private readonly statuses = new Uint16Array(allocate(MAX_ARRAY_ROWS * 2).buffer);
  private rowCount = 0;

  constructor(private readonly connection: OpenConnection) {
    this.handle = new StatementHandle(connection.handle);
  }

  /** False if the driver has no arrays of that size. */
  allow(rowCount: number): boolean {
    const { handle, statuses } = this;
    this.rowCount = rowCount;
    this.processed.fill(0);
    statuses.fill(Status.UNUSED);
    return (
      handle.trySetAttribute(StatementAttribute.PARAMSET_SIZE, rowCount) &&
      handle.trySetAttribute(StatementAttribute.PARAMS_PROCESSED_PTR, this.processed) &&
      handle.trySetAttribute(StatementAttribute.PARAM_STATUS_PTR, Buffer.from(statuses.buffer))
    );
  }

  /** False if the driver does not take them in that order. */
  fill(rows: RowBlock, layouts: ParameterLayout[], firstRow: number, order: ArrayOrder): boolean {
    const { handle } = this;
    if (
      order === 'by-row' &&
      !handle.trySetAttribute(StatementAttribute.PARAM_BIND_TYPE, rowBytesOf(layouts))
    )
      return false;
    new BoundParameters(handle, rows, layouts, this.rowCount, this.connection.quirks).fillArrays(
      firstRow,
      order,
    );
    return true;
  }

  /** Which row failed is not read from here: drivers mark the first, or a whole group. */
  get hasTakenAll(): boolean {
    const isTaken = (status: number): boolean => status === Status.SUCCESS || status === Status.WITH_INFO;
    return (
      readLength(this.processed) === this.rowCount && this.statuses.subarray(0, this.rowCount).every(isTaken)
    );
  }
}
