import { reworded, WorkbenchError, type ErrorData } from '../../../shared/base/errors';
import type { RowBlock } from '../../../shared/values/block';
import { SpillFile } from '../../base/spill/spill-file';
import { StoredRows } from '../../base/spill/stored-rows';
import type { Connection } from '../../database/connections/connection';
import { countRows } from './table-to-load';

interface ReplayRules {
  /** The load starts by deleting the table's rows. */
  isReplaced: boolean;
  /** The transaction holds the rows of an earlier result, which are not kept. */
  hasEarlierRows: boolean;
}

/**
 * Stands in for savepoints. A database without them may answer one bad row by rolling back the whole transaction,
 * as Virtuoso does for a repeated key. So the rows that went in are kept, and are sent again where they may be gone.
 */
export class Replay {
  /** Those that the load has added to the table. */
  inserted = 0;
  /** A refusal is known to have taken other rows with it. */
  hasLostRows = false;
  private readonly file = new SpillFile();
  private readonly steps: (() => Promise<void>)[] = [];

  private constructor(
    private readonly target: Connection,
    private readonly table: string,
    private readonly rules: ReplayRules,
    private readonly rowsBefore: number,
  ) {}

  /** @param table As SQL. */
  static async start(target: Connection, table: string, rules: ReplayRules): Promise<Replay> {
    return new Replay(target, table, rules, await countRows(target, table));
  }

  async keep(values: RowBlock, send: (values: RowBlock) => Promise<void>): Promise<void> {
    const stored = new StoredRows(values.columnCount, this.file);
    await stored.append(values);
    this.steps.push(() => send(stored.block(0)));
  }

  /** Brings the table to where it stood before this refusal. */
  async recover(refusal: ErrorData): Promise<void> {
    const { target, table, rowsBefore } = this;
    const { isReplaced, hasEarlierRows } = this.rules;
    const expected = (isReplaced ? 0 : rowsBefore) + this.inserted;
    // Only a count that the load has changed shows that its transaction lives.
    if (expected !== rowsBefore) {
      const { values, error } = await target.ask(`SELECT COUNT(*) FROM ${table}`);
      if (!error && Number(values[0]) === expected) return;
      this.hasLostRows = true;
    }
    if (hasEarlierRows)
      throw reworded(
        WorkbenchError.from(refusal),
        (message) => `${message} That may have ended the transaction. Load each result by itself.`,
      );
    await target.rollback();
    if (isReplaced) await target.query(`DELETE FROM ${table}`);
    for (const step of this.steps) await step();
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
