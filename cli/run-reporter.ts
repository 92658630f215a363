import type { DetourGoal } from '../engine/database/dialects/detour';
import { deliveredRows } from '../engine/database/exact-rows';
import type { TestCase } from '../engine/jobs/scripts/junit';
import type { LiveRows, RunListener } from '../engine/jobs/scripts/listener';
import { formatCall, type CallDiagnostics } from '../shared/base/diagnostics';
import { formatError, type ErrorData } from '../shared/base/errors';
import { DEFAULT_DIALECT } from '../shared/dialects';
import type { Origin } from '../shared/dialects/drivers';
import type { Span } from '../shared/sql/position';
import type { ErrorAnswer, Failure, RunEvent, Statement } from '../shared/sql/scripts/events';
import type { RunOutput } from './run-output';

interface ReporterOptions {
  /** The script's name, as it starts each diagnostic. */
  file: string;
  continues: boolean;
  /** Off unless a report is wanted, because an endless `:repeat` would fill the memory. */
  keepsCases: boolean;
  output: RunOutput;
  detour?: DetourGoal;
}

/** Writes a run to the terminal: rows and printed lines to its output, and the rest to standard error. */
export class RunReporter implements RunListener {
  readonly cases: TestCase[] = [];
  origin: Origin = { dialect: DEFAULT_DIALECT };
  private readonly toldLosses = new Set<string>();
  private running: Span | undefined;

  private lastCaseTime = performance.now();

  constructor(private readonly options: ReporterOptions) {}

  onEvent(event: RunEvent): void {
    if (event.type === 'statement-start') this.running = event.statement;
    else if (event.type === 'statement-end') this.endStatement(event.statement, event.error);
    else if (event.type === 'message' && event.kind === 'print') this.options.output.print(event.text);
    else if (event.type === 'message') this.diagnose(event.at, event.kind, event.text);
    else if (event.type === 'assertion') {
      const { at, name, failure } = event;
      if (failure !== undefined) this.diagnose(at, 'error', failure);
      this.addCase(name, at, failure === undefined ? undefined : { kind: 'failure', text: failure });
    }
  }

  onRows(rows: LiveRows): Promise<void> {
    const { origin, options } = this;
    const tell = (note: string): void => {
      if (!this.toldLosses.has(note)) this.diagnose(rows.statement, 'notice', note);
      this.toldLosses.add(note);
    };
    return options.output.rows(
      rows.isExact ? { ...rows, origin: origin.dialect } : deliveredRows(rows, origin, options.detour, tell),
    );
  }

  onError({ at, error }: Failure): ErrorAnswer {
    this.reportError(at, formatError(error));
    return this.options.continues ? 'continue' : 'cancel';
  }

  onWarning(call: CallDiagnostics): void {
    this.diagnose(this.running, 'warning', formatCall(call));
  }

  reportError(at: Span | undefined, text: string): void {
    this.diagnose(at, 'error', text);
    this.addCase(at ? `line ${at.line}` : 'run', at, { kind: 'error', text });
  }

  warn(at: Span | undefined, text: string): void {
    this.diagnose(at, 'warning', text);
  }

  addCase(name: string, at: Span | undefined, problem: TestCase['problem']): void {
    const now = performance.now();
    if (this.options.keepsCases)
      this.cases.push({ name, line: at?.line, seconds: (now - this.lastCaseTime) / 1000, problem });
    this.lastCaseTime = now;
  }

  private endStatement(statement: Statement, error: ErrorData | undefined): void {
    this.running = undefined;
    if (error?.kind === 'cancelled') this.diagnose(statement, 'notice', formatError(error));
  }

  /** In the form that compilers use, which editors and CI servers turn into links. */
  private diagnose(at: Span | undefined, level: string, text: string): void {
    const place = at ? `${this.options.file}:${at.line}:${at.column}` : this.options.file;
    process.stderr.write(`${place}: ${level}: ${text}\n`);
  }
}
