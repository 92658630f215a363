import { reworded } from '../../../shared/base/errors';
import { intentOf } from '../../../shared/sql/analysis/intent';
import { marksOf, type Step } from '../../../shared/sql/scripts/steps';
import type { BatchAnswer, BatchedStatement } from '../../host/operations/scripts';
import type { RunContext } from './statement-run';

/** Up to here each change travels alone, so that in a script written by hand a crash has its exact line. */
const SINGLE_CHANGES = 100;
const BATCH_STATEMENTS = 1000;
const BATCH_CHARACTERS = 1 << 18;

/** What became of a statement that went in a batch. */
export interface BatchOutcome {
  elapsedMs: number;
  /** Its count, if that was all. */
  result: number | null | BatchedStatement;
}

/**
 * A round trip to the host takes many times as long as a small change of rows, so a dump's long runs of them travel
 * together. The driver still gets them one by one, and none after one that fails.
 */
export class ChangeBatches {
  private answer: BatchAnswer | undefined;
  private reported = 0;
  /** The batch after `answer`, which the driver works on while that one is reported. */
  private next: Promise<BatchAnswer> | undefined;
  private changesInARow = 0;

  constructor(private readonly context: RunContext) {}

  /** Whether statements have been sent that have yet to be reported. */
  get isAhead(): boolean {
    return this.next !== undefined || this.hasOutcome;
  }

  get hasOutcome(): boolean {
    return this.answer !== undefined && this.reported < this.answer.counts.length;
  }

  /** Sends a batch that starts at `index`, if those steps can go in one, and waits for its answer. */
  async fill(steps: readonly Step[], index: number): Promise<void> {
    if (!this.next) this.changesInARow = this.plainChange(steps[index]) ? this.changesInARow + 1 : 0;
    const sent = this.next ?? (this.changesInARow > SINGLE_CHANGES ? this.send(steps, index) : undefined);
    this.next = undefined;
    if (!sent) return;
    const answer = await sent;
    [this.answer, this.reported] = [answer, 0];
    // Reporting a count cannot fail, so nothing that is left to report could stop the script.
    if (Object.keys(answer.others).length === 0) this.next = this.send(steps, index + answer.counts.length);
    this.next?.catch(() => {});
  }

  /** For the next step, while `hasOutcome`. */
  take(): BatchOutcome {
    const { counts, elapsedMs, others } = this.answer!;
    const at = this.reported++;
    return { elapsedMs: elapsedMs[at]!, result: others[at] ?? (counts[at]! < 0 ? null : counts[at]!) };
  }

  private send(steps: readonly Step[], index: number): Promise<BatchAnswer> | undefined {
    const { options, state, connection, watch } = this.context;
    if (options.timeoutSeconds || options.signal?.aborted || state.reading || !watch.isQuiet)
      return undefined;
    const batch: string[] = [];
    for (let size = 0; batch.length < BATCH_STATEMENTS && size < BATCH_CHARACTERS;) {
      const sql = this.plainChange(steps[index + batch.length]);
      if (!sql) break;
      batch.push(sql);
      size += sql.length;
    }
    if (batch.length === 0) return undefined;
    return connection.host.call('scripts', 'startEach', batch).catch((error: unknown) => {
      const { line } = steps[index + batch.length - 1]!.at;
      throw reworded(
        error,
        (message) => `${message} It was running the statements from here to line ${line}.`,
      );
    });
  }

  private plainChange(step: Step | undefined): string | undefined {
    if (step?.kind !== 'statement' || !/^(insert|update|delete|replace)\s/i.test(step.sql)) return undefined;
    const { connection, listener, options } = this.context;
    const { dialect } = connection.info;
    const { sql } = step;
    // An exact route reads the rows that a change gives back in a way of its own.
    const mayGiveRows = options.detour !== undefined && /returning/i.test(sql);
    const isPlain =
      !mayGiveRows &&
      marksOf(step, dialect).length === 0 &&
      intentOf(sql, dialect, options.splitMode !== 'classic').isPlain &&
      (!listener.beforeStatement || listener.waivesBefore?.(sql));
    return isPlain ? sql : undefined;
  }
}
