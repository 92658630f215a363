import { homedir } from 'node:os';
import path from 'node:path';
import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import { cancelledError, toErrorData, type ErrorData } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import type { RunAnswer, RunQuestion, TypedParameter } from '../../../shared/contract/run';
import type { RunRequest } from '../../../shared/contract/services/documents';
import { intentOf } from '../../../shared/sql/analysis/intent';
import { maskSqlSecrets } from '../../../shared/sql/analysis/mask-secrets';
import type { Span } from '../../../shared/sql/position';
import type {
  ErrorAnswer,
  Failure,
  RunEvent,
  RunSummary,
  Statement,
} from '../../../shared/sql/scripts/events';
import { SqlType } from '../../../shared/values/types';
import type { Parameter } from '../../base/wire/session';
import { ENDED_TEXTS } from '../../database/session/endings';
import type { LiveRows, RunListener } from '../../jobs/scripts/listener';
import type { DocumentConnection } from '../pool/document-connection';
import type { StoredResult } from '../results/stored-result';
import type { ScriptsService } from '../service/scripts';
import type { DiagnosticsLog } from './diagnostics-log';
import { clearWayForWrite } from './locking-readers';
import type { RunReport } from './run-report';
import type { RunResults } from './run-results';
import { WriteGuard } from './write-guard';

/** How much of a statement goes to the output, to Diagnostics or a question, and is searched for its effects. */
const [LINE_LENGTH, QUOTED_LENGTH, SEARCHED_LENGTH] = [200, 2000, 20_000];

const parameterTypes = {
  integer: SqlType.BIGINT,
  decimal: SqlType.NUMERIC,
  date: SqlType.TYPE_DATE,
  timestamp: SqlType.TYPE_TIMESTAMP,
};

function asParameter({ kind, value }: TypedParameter): Parameter {
  if (kind === 'null' || kind === 'text') return kind === 'null' ? null : value;
  return { sqlType: parameterTypes[kind], value: value.trim() };
}

const spanOf = ({ start, end, line, column }: Span): Span => ({ start, end, line, column });

interface RunParts {
  held: DocumentConnection;
  runner: Pick<ScriptsService, 'run'>;
  log: DiagnosticsLog;
  report: RunReport;
  results: RunResults;
  onSchemaChange(): void;
}

/** One press of Run in a document: the script runner, with the user at hand to answer. */
export class DocumentRun implements RunListener {
  /** From the first statement that was reached to the last. */
  reached: { start: number; end: number } | undefined;
  private readonly stopping = new AbortController();
  /** By the statement's position, so that `:repeat` asks once. */
  private readonly parameters = new Map<number, Parameter[] | undefined>();
  private readonly writes: WriteGuard;
  private outcomes: string[] = [];
  private sentAt: number | undefined;
  private overdueTimer: NodeJS.Timeout | undefined;
  private isAbandoned = false;
  private hasChangedSchema = false;

  private giveAnswer: ((answer: RunAnswer) => void) | undefined;
  private endTurn: () => void = () => {};

  constructor(
    private readonly request: RunRequest,
    private readonly parts: RunParts,
  ) {
    this.writes = new WriteGuard(parts.held, (statement, verb) => {
      const { text, scope = { end: text.length } } = request;
      const mayHaveMore = 'end' in scope && /[^\s;]/.test(text.slice(statement.end, scope.end));
      const sql = statement.sql.slice(0, QUOTED_LENGTH);
      return this.ask({ kind: 'write', span: spanOf(statement), sql, verb, mayHaveMore });
    });
  }

  get isWorking(): boolean {
    const { phase } = this.parts.report.status;
    return phase === 'running' || phase === 'stopping';
  }

  get isAsking(): boolean {
    return this.giveAnswer !== undefined;
  }

  /** Settles when the script has ended, or only its last result is still open. */
  async start(): Promise<void> {
    const { held, report } = this.parts;
    const takeTurn = (): Promise<void> =>
      new Promise((resolve) => {
        this.endTurn = resolve;
        const finished = this.runToEnd().finally(() => {
          held.closeOpenResult = undefined;
          resolve();
        });
        held.closeOpenResult = async () => {
          this.isAbandoned = true;
          const reason = held.connection.host.isAlive ? 'was needed for something else' : 'has ended';
          await this.parts.results.waiting?.closeCursor(`The connection ${reason}.`);
          await finished;
        };
      });
    // Only a Stop can keep the turn from coming.
    await held
      .use(takeTurn, { signal: this.stopping.signal })
      .catch(() => report.update({ phase: 'cancelled' }, 'now'));
  }

  stop(): void {
    if (!this.isWorking) return;
    this.parts.report.update({ phase: 'stopping' }, 'now');
    this.stopping.abort();
    this.answer('cancel');
  }

  answer(answer: RunAnswer): void {
    this.giveAnswer?.(answer);
  }

  onEvent(event: RunEvent): void {
    const { report, log, held } = this.parts;
    if (event.type === 'statement-start') {
      const { statement } = event;
      this.outcomes = [];
      if (event.isSent) this.sentAt = performance.now();
      this.reached = {
        start: this.reached?.start ?? statement.start,
        end: Math.max(this.reached?.end ?? 0, statement.end),
      };
      log.activity = () => maskSqlSecrets(statement.sql.slice(0, QUOTED_LENGTH), held.info.dialect);
      report.update({ current: spanOf(statement) }, 'soon');
    } else if (event.type === 'row-count') {
      if (event.rowsAffected !== null) this.outcomes.push(`${countOf(event.rowsAffected, 'row')} affected`);
    } else if (event.type === 'statement-end') {
      this.finishStatement(event.statement, event.elapsedMs, event.error, event.ended);
    } else if (event.type === 'message') {
      report.addLine({ span: spanOf(event.at), text: event.text });
      if (event.kind === 'warning') log.note(event.text, false);
    } else if (event.type === 'assertion' && event.failure) {
      this.addFailure(event.at, { kind: 'data', message: event.failure, diagnostics: [] });
    }
  }

  async beforeStatement(statement: Statement, marks: number[]): Promise<Parameter[] | undefined> {
    const { held, log, report } = this.parts;
    const { sql, start } = statement;

    await held.prepare(sql, { signal: this.stopping.signal, onNotice: (text) => log.note(text, false) });
    if (marks.length > 0 && !this.parameters.has(start)) {
      const answer = await this.ask({
        kind: 'parameters',
        span: spanOf(statement),
        sql: sql.slice(0, SEARCHED_LENGTH),
        marks,
      });
      if (answer === 'cancel') throw cancelledError();
      this.parameters.set(start, Array.isArray(answer) ? answer.map(asParameter) : undefined);
    }
    await this.writes.pass(statement);
    await clearWayForWrite(held, sql);
    this.sentAt = performance.now();
    // The runner cancels at the time-out. Should the driver ignore that, the user must be offered a way out.
    const { timeoutSeconds } = this.request;
    if (timeoutSeconds > 0)
      this.overdueTimer = setTimeout(
        () => report.update({ phase: 'stopping' }, 'soon'),
        timeoutSeconds * 1000,
      );
    return this.parameters.get(start);
  }

  waivesBefore(sql: string): boolean {
    const { held } = this.parts;
    // The changes before it, which went singly, have cleared the way for a write.
    return !held.needsPreparing && !this.writes.mayAskAbout(sql);
  }

  async onRows(rows: LiveRows): Promise<void> {
    if (this.isAbandoned) return;
    const place = `${rows.statement.start} ${this.outcomes.length}`;
    const result = await this.parts.results.store(rows, place, (waiting) =>
      this.waitForScrolling(rows.statement, waiting),
    );
    this.outcomes.push(countOf(result.rows.rowCount, 'row'));
  }

  async onError({ at, error, asks }: Failure): Promise<ErrorAnswer> {
    // Disconnecting is no failure of a statement whose rows were only waiting to be scrolled.
    if (!this.isWorking && error.kind === 'connection-lost') return 'cancel';
    // The next run has taken the output, so Diagnostics says it, under this run's statement.
    if (this.isAbandoned && error.kind !== 'connection-lost')
      this.parts.log.note(`After its first rows: ${error.message}`, true);
    this.addFailure(at, error);
    if (!asks) return 'continue';
    const sql = this.request.text.slice(at.start, Math.min(at.end, at.start + QUOTED_LENGTH));
    const answer = await this.ask({ kind: 'failure', span: spanOf(at), sql, error });
    return Array.isArray(answer) ? 'cancel' : answer;
  }

  private async runToEnd(): Promise<void> {
    const { held, runner, log, report } = this.parts;
    const { text, scope, splitMode, timeoutSeconds, encoding } = this.request;
    const folder = this.request.path === undefined ? homedir() : path.dirname(this.request.path);
    const options = {
      scope,
      splitMode,
      timeoutSeconds,
      encoding,
      folder,
      signal: this.stopping.signal,
      keepsConnection: true,
      watch: held.watch,
    };
    const placeBefore = JSON.stringify(held.state.place);
    held.watch.userHasSeen();
    const showNotices = ({ records }: CallDiagnostics): void => {
      const { current: span } = report.status;
      if (span) for (const { message } of records) report.addLine({ span, text: message });
    };
    held.connection.host.on('warning', showNotices);
    let outcome: RunSummary['outcome'] = 'stopped';
    try {
      const summary = await runner.run(held.documentId, held.connection, text, this, options);
      outcome = summary.outcome;
      await held.watch.settle();
      this.hasChangedSchema ||= JSON.stringify(held.state.place) !== placeBefore;
      for (const { message, ...at } of summary.problems) {
        this.addFailure(at, { kind: 'data', message: `${message} Nothing was run.`, diagnostics: [] });
      }
    } catch (error) {
      report.addLine({ span: null, text: '', error: toErrorData(error) });
    }
    held.connection.host.off('warning', showNotices);
    log.activity = undefined;
    this.conclude(outcome === 'cancelled' ? outcome : 'done');
  }

  private conclude(phase: 'done' | 'cancelled'): void {
    if (this.hasChangedSchema) this.parts.onSchemaChange();
    this.hasChangedSchema = false;
    this.parts.log.flush();
    this.parts.report.update({ phase, current: null }, 'now');
  }

  /** To the user the run is over, although the runner still stands inside its last statement. */
  private waitForScrolling(statement: Statement, result: StoredResult): void {
    if (this.isAbandoned) return void result.closeCursor('The connection was needed for something else.');
    this.outcomes.push(`the first ${countOf(result.rows.rowCount, 'row')}`);
    this.finishStatement(statement, performance.now() - (this.sentAt ?? 0));
    this.parts.held.watch.whileRowsWait();
    this.conclude('done');
    this.endTurn();
  }

  private finishStatement(
    statement: Statement,
    elapsedMs: number,
    error?: ErrorData,
    ended?: 'commit' | 'rollback',
  ): void {
    const { held, report, log } = this.parts;
    clearTimeout(this.overdueTimer);
    if (this.sentAt === undefined) return;
    this.sentAt = undefined;
    if (!error) {
      if (ended) log.note(ENDED_TEXTS[ended], false);
      this.hasChangedSchema ||=
        ended === 'rollback' ||
        intentOf(statement.sql.slice(0, SEARCHED_LENGTH), held.info.dialect, true).changesSchema;
      const text = statement.sql.slice(0, LINE_LENGTH);
      report.addLine({
        span: spanOf(statement),
        text,
        outcome: (ended && ENDED_TEXTS[ended]) || this.outcomes.slice(0, 10).join(', ') || 'done',
        elapsedMs,
      });
    }
    const phase = this.stopping.signal.aborted ? 'stopping' : 'running';
    report.update({ phase, finishedCount: report.status.finishedCount + (error ? 0 : 1) }, 'soon');
  }

  private addFailure(at: Span, error: ErrorData): void {
    const text = this.request.text.slice(at.start, Math.min(at.end, at.start + LINE_LENGTH));
    this.parts.report.addLine({ span: spanOf(at), text, error });
  }

  private async ask(question: RunQuestion): Promise<RunAnswer> {
    const { report, log, held } = this.parts;
    const { host } = held.connection;
    if (this.stopping.signal.aborted || !host.isAlive) return 'cancel';
    log.flush();
    const answered = new Promise<RunAnswer>((resolve) => (this.giveAnswer = resolve));
    report.update({ question }, 'now');
    const answer = await answered;
    this.giveAnswer = undefined;
    report.update({ question: null }, 'now');
    return answer;
  }
}
