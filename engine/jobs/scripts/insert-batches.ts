import { reworded } from '../../../shared/base/errors';
import { intentOf } from '../../../shared/sql/analysis/intent';
import { marksOf, type Step } from '../../../shared/sql/scripts/steps';
import type { BatchedStatement } from '../../host/operations/scripts';
import type { RunContext } from './statement-run';

/** Up to here each insert travels alone, so that in a script written by hand a crash has its exact line. */
const SINGLE_INSERTS = 100;
const BATCH_STATEMENTS = 500;
const BATCH_CHARACTERS = 1 << 18;

/**
 * A round trip to the host takes many times as long as a small insert, so a dump's long runs of them travel
 * together. The driver still gets them one by one, and none after one that fails.
 */
export class InsertBatches {
  private answers: BatchedStatement[] = [];
  private insertsInARow = 0;

  constructor(private readonly context: RunContext) {}

  /** Whether statements have run that have yet to be reported. */
  get isAhead(): boolean {
    return this.answers.length > 0;
  }

  /** What became of the step at `index`, if it went in a batch. */
  async answerFor(steps: readonly Step[], index: number): Promise<BatchedStatement | undefined> {
    if (this.isAhead) return this.answers.shift();
    const { listener, options, state, connection, watch } = this.context;
    this.insertsInARow = this.plainInsert(steps[index]) ? this.insertsInARow + 1 : 0;
    if (this.insertsInARow <= SINGLE_INSERTS) return undefined;
    if (listener.beforeStatement || options.timeoutSeconds || state.reading || !watch.isQuiet)
      return undefined;

    const batch: string[] = [];
    for (let size = 0; batch.length < BATCH_STATEMENTS && size < BATCH_CHARACTERS;) {
      const sql = this.plainInsert(steps[index + batch.length]);
      if (!sql) break;
      batch.push(sql);
      size += sql.length;
    }
    this.answers = await connection.host.call('scripts', 'startEach', batch).catch((error: unknown) => {
      const { line } = steps[index + batch.length - 1]!.at;
      throw reworded(error, (message) => `${message} It was running the inserts from here to line ${line}.`);
    });
    return this.answers.shift();
  }

  private plainInsert(step: Step | undefined): string | undefined {
    if (step?.kind !== 'statement' || !/^insert\s/i.test(step.sql)) return undefined;
    const { dialect } = this.context.connection.info;
    const isPlain =
      marksOf(step, dialect).length === 0 &&
      intentOf(step.sql, dialect, this.context.options.splitMode !== 'classic').isPlain;
    return isPlain ? step.sql : undefined;
  }
}
