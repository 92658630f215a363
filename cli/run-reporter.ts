import { EOL } from 'node:os';
import { standardOutput } from '../engine/base/files/open-output';
import type { TestCase } from '../engine/jobs/scripts/junit';
import type { LiveRows, RunListener } from '../engine/jobs/scripts/listener';
import { type CallDiagnostics, formatCall } from '../shared/base/diagnostics';
import { type ErrorData, formatError } from '../shared/base/errors';
import type { DialectName } from '../shared/dialects';
import { plainEncoder } from '../shared/formats/delimited';
import { statementEffects } from '../shared/sql/analysis/statement-effects';
import type { Span } from '../shared/sql/position';
import type { ErrorAnswer, Failure, RunEvent, Statement } from '../shared/sql/scripts/events';

interface ReporterOptions {
  /** The script's name, as it starts each diagnostic. */
  file: string;
  continues: boolean;
  /** Off unless a report is wanted, because an endless `:repeat` would fill the memory. */
  keepsCases: boolean;
  /** Standard output can no longer be written. */
  onOutputLost(error: unknown): void;
}

/** Writes a run to the terminal: rows and printed lines to standard output, and the rest to standard error. */
export class RunReporter implements RunListener {
  readonly cases: TestCase[] = [];
  dialect: DialectName = 'ansi';
  private readonly output = standardOutput();
  private running: Span | undefined;
  private openTransaction: Span | undefined;
  private lastCaseTime = performance.now();

  constructor(private readonly options: ReporterOptions) {}

  onEvent(event: RunEvent): void {
    if (event.type === 'statement-start') this.running = event.statement;
    else if (event.type === 'statement-end') this.endStatement(event.statement, event.error);
    else if (event.type === 'message' && event.kind === 'print') void this.write(event.text + EOL);
    else if (event.type === 'message') this.diagnose(event.at, 'notice', event.text);
    else if (event.type === 'assertion') {
      const { at, name, failure } = event;
      if (failure !== undefined) this.diagnose(at, 'error', failure);
      this.addCase(name, at, failure === undefined ? undefined : { kind: 'failure', text: failure });
    }
  }

  async onRows(rows: LiveRows): Promise<void> {
    const encoder = plainEncoder(rows.columns, { lineEnd: EOL });
    await this.write(encoder.start());
    for await (const block of rows.blocks()) await this.write(encoder.encode(block));
  }

  onError({ at, error }: Failure): ErrorAnswer {
    this.reportError(at, formatError(error));
    return this.options.continues ? 'continue' : 'cancel';
  }

  onWarning(call: CallDiagnostics): void {
    this.diagnose(this.running, 'warning', formatCall(call));
  }

  reportError(at: Span, text: string): void {
    this.diagnose(at, 'error', text);
    this.addCase(`line ${at.line}`, at, { kind: 'error', text });
  }

  warnOfOpenTransaction(): void {
    const text = 'The transaction that starts here was not committed, so its changes are lost.';
    if (this.openTransaction) this.diagnose(this.openTransaction, 'warning', text);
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
    if (error || /^insert\s/i.test(statement.sql)) return;
    // Its first words tell, and a dump's statements can be megabytes long.
    const before = { autocommit: true, inTransaction: this.openTransaction !== undefined };
    const { inTransaction } = statementEffects(statement.sql.slice(0, 100), this.dialect, before);
    this.openTransaction = inTransaction ? (this.openTransaction ?? statement) : undefined;
  }

  private write(data: Uint8Array | string): Promise<void> {
    return this.output.write(data).catch(this.options.onOutputLost);
  }

  /** In the form that compilers use, which editors and CI servers turn into links. */
  private diagnose(at: Span | undefined, level: string, text: string): void {
    const place = at ? `${this.options.file}:${at.line}:${at.column}` : this.options.file;
    process.stderr.write(`${place}: ${level}: ${text}\n`);
  }
}
