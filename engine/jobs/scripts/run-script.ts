import { formatError, toErrorData } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import type { Span } from '../../../shared/sql/position';
import { holds } from '../../../shared/sql/scripts/compare';
import type { RunSummary, Statement } from '../../../shared/sql/scripts/events';
import { parseScript } from '../../../shared/sql/scripts/parse-script';
import { marksOf, type Action, type Condition, type Step } from '../../../shared/sql/scripts/steps';
import { describeTimings, formatMs, summarizeTimings } from '../../../shared/sql/scripts/timings';
import { describeValue } from '../../../shared/sql/scripts/values';
import { cellText } from '../../../shared/values/cell-text';
import type { Connection } from '../../database/connections/connection';
import { stoppable } from '../../database/driver-clock';
import { SessionWatch } from '../../database/session/watch';
import { adaptDump } from './dumps';
import { ChangeBatches } from './change-batches';
import type { RunListener, RunOptions } from './listener';
import { rounds } from './rounds';
import { ScriptState } from './script-state';
import { StatementRun, type RunContext } from './statement-run';
import { Transcript } from './transcript';

type StepOf<Kind> = Extract<Step, { kind: Kind }>;

class ScriptRun {
  readonly summary: RunSummary = {
    outcome: 'finished',
    problems: [],
    statements: 0,
    errors: 0,
    failedAssertions: 0,
  };
  readonly transcript: Transcript;
  private readonly batches: ChangeBatches;
  private continuesAll = false;

  constructor(private readonly context: RunContext) {
    this.transcript = new Transcript(context.options.folder ?? '.');
    this.batches = new ChangeBatches(context);
  }

  /** @param endsRun Whether nothing runs after these steps. */
  async runSteps(steps: readonly Step[], endsRun: boolean, round?: number): Promise<void> {
    const { context, batches } = this;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      if (context.options.signal?.aborted && !batches.isAhead) this.summary.outcome = 'cancelled';
      if (this.summary.outcome !== 'finished') return;
      const isLast = endsRun && step === steps.at(-1);
      try {
        if (step.kind === 'statement') {
          this.summary.statements++;
          if (!batches.hasOutcome) await batches.fill(steps, index);
          const batched = batches.hasOutcome ? batches.take() : undefined;
          const marks = batched ? [] : marksOf(step, context.connection.info.dialect);
          const { start, end, line, column } = step.at;
          const statement = { start, end, line, column, sql: step.sql, marks, round };
          if (!batched) await new StatementRun(context, statement, isLast).run(undefined, step.data);
          else if (batched.result === null || typeof batched.result === 'number')
            this.reportCount(statement, batched.result, batched.elapsedMs);
          else
            await new StatementRun(context, statement, isLast).run({
              ...batched.result,
              elapsedMs: batched.elapsedMs,
            });
        } else {
          await this.runCommand(step, isLast, round);
        }
      } catch (error) {
        await this.fail(step.at, error, isLast);
      }
      this.summary.openedAt = context.watch.known.inTransaction
        ? (this.summary.openedAt ?? step.at)
        : undefined;
    }
  }

  private reportCount(statement: Statement, rowsAffected: number | null, elapsedMs: number): void {
    const { listener } = this.context;
    listener.onEvent({ type: 'statement-start', statement, isSent: true });
    listener.onEvent({ type: 'row-count', statement, rowsAffected });
    listener.onEvent({ type: 'statement-end', statement, elapsedMs });
  }

  private async runCommand(
    step: Exclude<Step, { kind: 'statement' }>,
    isLast: boolean,
    round: number | undefined,
  ): Promise<void> {
    switch (step.kind) {
      case 'notice':
        return this.context.listener.onEvent({
          type: 'message',
          kind: 'notice',
          at: step.at,
          text: step.text,
        });
      case 'if':
        return this.holds(step.condition) ? this.runSteps(step.body, isLast, round) : undefined;
      case 'repeat':
        return this.repeat(step);
      default:
        return this.act(step);
    }
  }

  private act(step: Action & { at: Span }): void {
    const { state } = this.context;
    switch (step.kind) {
      case 'open-file':
        return this.transcript.open(step.path, step.append);
      case 'close-file':
        return this.transcript.close();
      case 'print':
        return this.print(step.at, cellText(state.valueOf(step.operand).cell ?? 'NULL'));
      case 'declare':
        state.declare(step.variable, step.declaration);
        return this.show(step.variable);
      case 'assign':
        state.assign(step.variable, state.valueOf(step.operand));
        return this.show(step.variable);
      case 'assert':
        return this.assert(step);
      case 'select':
        state.isSelectOn = step.isOn;
        return this.show('settings');
      case 'rebind':
        state.rebinds = [...state.rebinds.filter(({ from }) => from !== step.rebind.from), step.rebind];
        return this.show('settings');
      case 'reset-rebinds':
        state.rebinds = [];
        return this.show('settings');
      case 'atexec':
        if (step.target === 'inbound') state.inboundBytes = step.bytes;
        else state.setPieceBytes(step.target, step.bytes);
        return this.show(step.target === 'inbound' ? 'settings' : step.target);
      case 'exit':
        this.summary.outcome = 'exit';
    }
  }

  private async repeat({ at, schedule, body }: StepOf<'repeat'>): Promise<void> {
    const { listener, options } = this.context;
    const times: number[] = [];
    listener.onEvent({ type: 'repeat-start', at, schedule });
    try {
      for await (const round of rounds(schedule, options.signal)) {
        const started = performance.now();
        await this.runSteps(body, false, round);
        if (this.summary.outcome !== 'finished') return;
        const elapsedMs = performance.now() - started;
        times.push(elapsedMs);
        listener.onEvent({ type: 'repeat-round', at, round, elapsedMs });
        this.print(at, `Round ${round}: ${formatMs(elapsedMs)}`);
      }
    } finally {
      const timings = summarizeTimings(times);
      listener.onEvent({ type: 'repeat-end', at, timings });
      if (timings) this.print(at, describeTimings(timings));
    }
  }

  private assert({ at, condition, text, message }: StepOf<'assert'>): void {
    const { state, listener } = this.context;
    const name = message ?? text;
    if (this.holds(condition)) return listener.onEvent({ type: 'assertion', at, name });
    const { variable, operator, operand } = condition;
    const [actual, expected] = [variable, operand].map((side) => describeValue(state.valueOf(side)));
    const values = `variable${variable} is ${actual}, expected ${operator} ${expected}`;
    const failure = `Assertion failed: ${message === undefined ? values : `${message} (${values})`}`;
    this.summary.failedAssertions++;
    listener.onEvent({ type: 'assertion', at, name, failure });
    this.transcript.write(`ERROR in line ${at.line}: ${failure}`);
  }

  private holds({ variable, operator, operand }: Condition): boolean {
    const { state } = this.context;
    return holds(state.valueOf(variable), operator, state.valueOf(operand));
  }

  private show(changed: number | 'settings'): void {
    const { listener, state } = this.context;
    if (changed === 'settings') listener.onEvent({ type: 'settings', commands: state.settings });
    else listener.onEvent({ type: 'variable', view: state.view(changed) });
  }

  private print(at: Span, text: string): void {
    if (this.transcript.isOpen) this.transcript.write(text);
    else this.context.listener.onEvent({ type: 'message', kind: 'print', at, text });
  }

  private async fail(at: Span, thrown: unknown, isLast: boolean): Promise<void> {
    const { summary, context } = this;
    const error = toErrorData(thrown);
    if (error.kind === 'cancelled' || context.options.signal?.aborted) {
      summary.outcome = 'cancelled';
      return;
    }
    summary.errors++;
    const isAlive = context.connection.host.isAlive;
    const asks = isAlive && !isLast && !this.continuesAll;
    const answer = await context.listener.onError({ at, error, asks });
    if (!isAlive || (asks && answer === 'cancel')) summary.outcome = 'stopped';
    this.continuesAll ||= answer === 'continue-all';
    try {
      this.transcript.write(`ERROR in line ${at.line}: ${formatError(error)}`);
    } catch (writeError) {
      await this.fail(at, writeError, isLast);
    }
  }
}

/** Parses the text, then runs it. What goes wrong in the script goes to the listener, and is never thrown. */
export async function runScript(
  connection: Connection,
  text: string,
  listener: RunListener,
  options: RunOptions = {},
): Promise<RunSummary> {
  const {
    state = new ScriptState(),
    watch = new SessionWatch(connection),
    splitMode,
    scope,
    signal,
  } = options;
  const { dialect } = connection.info;
  const { known: variables, isSelectOn } = state;
  if (dialects[dialect].syntax.backslashesVary && text.includes('\\')) await watch.start();
  const { backslashEscapes } = watch.known;
  const script = parseScript(text, { dialect, splitMode, scope, variables, isSelectOn, backslashEscapes });
  await adaptDump(script, text, dialect, options.encoding);
  const { steps, problems } = script;
  const run = new ScriptRun({ connection, options, listener, state, watch });
  if (problems.length > 0) return { ...run.summary, outcome: 'invalid', problems };
  if (signal?.aborted) return { ...run.summary, outcome: 'cancelled' };
  try {
    await stoppable(connection, options, () => run.runSteps(steps, true));
  } finally {
    run.transcript.close();
  }
  return run.summary;
}
