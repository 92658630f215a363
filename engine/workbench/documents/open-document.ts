import { formatError, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type { RunAnswer } from '../../../shared/contract/run';
import type { RunRequest } from '../../../shared/contract/services/documents';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import type { Place } from '../../../shared/dialects/dialect';
import { describePlace, type ConnectionState } from '../../../shared/sources/connections/state';
import { ENDED_TEXTS } from '../../database/session/endings';
import { pool } from '../pool/pool';
import { resolveLogin, withDriverDialog, type Login } from '../profiles/login';
import { ShownResults } from '../results/shown-results';
import type { Job, ServiceContext } from '../service/context';
import { createScriptsService } from '../service/scripts';
import { DiagnosticsLog } from './diagnostics-log';
import { DocumentRun } from './document-run';
import type { History } from './history';
import { RunReport } from './run-report';
import { RunResults } from './run-results';

/** From a document's first login until it closes. Like the pool, it serves all windows. */
const connected = new Map<string, OpenDocument>();

export function connectedDocument(id: string): OpenDocument {
  const document = connected.get(id);
  if (!document) throw new WorkbenchError('data', 'The document is not connected.');
  return document;
}

/** What the engine keeps for one document of a window. */
export class OpenDocument {
  readonly log: DiagnosticsLog;
  readonly results: ShownResults;
  private readonly emit: ServiceContext<'documents'>['emit'];
  private current: DocumentRun | undefined;

  constructor(
    private readonly id: string,
    private readonly context: ServiceContext<'documents'>,
    private readonly history: History,
  ) {
    this.emit = context.emit;
    this.log = new DiagnosticsLog((entries) => this.emit('diagnostics', { documentId: id, entries }));
    this.results = new ShownResults({
      style: () => pool.find(id)?.info ?? { dialect: DEFAULT_DIALECT },
      cancel: () => pool.find(id)?.connection.cancel(),
    });
  }

  /** @param place Where the document's last connection to this source looked up names. */
  connect(login: Login, { signal, progress }: Job<number>, place?: Place): Promise<ConnectionState> {
    return this.log.during('Connecting', async () => {
      const onNotice = (text: string): void => this.log.note(text, false);
      const files = await resolveLogin(login, { signal, onNotice, onProgress: progress });
      try {
        const held = await withDriverDialog(login.profile, files.options, this.context.platform, (options) =>
          pool.connect(this.id, login.profile, options, { files, signal }),
        );
        if (place) await held.moveTo(place).catch((error: unknown) => this.reportUnmoved(place, error));
        if (login.profile.isProduction && held.info.supportsTransactions && !held.options.readOnly)
          await held.setAutocommit(false);
        return held.state;
      } catch (error) {
        await files.dispose();
        throw error;
      }
    });
  }

  private reportUnmoved(place: Place, error: unknown): void {
    const text = `The document was last in ${describePlace(place)}, but could not go back there. It is now where the login put it.`;
    this.log.note(text, true);
    this.context.notice(`${text} ${formatError(toErrorData(error))}`);
  }

  onConnectionChange(state: ConnectionState | null): void {
    if (state) connected.set(this.id, this);
    if (state?.lost) this.log.note(state.lost, true);
    // A run that waits for an answer would not notice by itself.
    if (!state || (state.lost && this.current?.isAsking)) this.current?.stop();
    this.emit('connection', { documentId: this.id, state });
  }

  async run(request: RunRequest, signal: AbortSignal): Promise<void> {
    const { id: documentId, emit, log } = this;
    const held = pool.get(documentId);
    if (this.current?.isWorking)
      throw new WorkbenchError('data', 'The document is still running a statement.');
    this.results.closeAllBut(request.keptResults);
    const report = new RunReport({ documentId, runId: request.runId }, (update) => {
      emit('run', update);
      // Not before: until the interface knows that a result is gone, it may ask for its rows.
      for (const resultId of update.droppedResults) this.results.close(resultId);
    });
    const results = new RunResults(documentId, this.results, report, ({ id: resultId }, progress) =>
      emit('resultProgress', { documentId, resultId, ...progress }),
    );
    const onSchemaChange = (): void => emit('schemaChanged', { documentId });
    const run = new DocumentRun(request, {
      held,
      runner: this.context.use(createScriptsService),
      log,
      report,
      results,
      onSchemaChange,
    });
    this.current = run;
    signal.addEventListener('abort', () => run.stop());
    const time = Date.now();
    await run.start();
    if (!run.reached) return;
    const { phase, failedCount } = report.status;
    const outcome = phase === 'cancelled' ? phase : failedCount > 0 ? 'failed' : 'done';
    const sql = request.scope ? request.text.slice(run.reached.start, run.reached.end) : request.text;
    this.history.add(
      { sql, connection: held.profile.name, time, elapsedMs: report.elapsedMs, outcome },
      held.info.dialect,
    );
  }

  answer(answer: RunAnswer): void {
    this.current?.answer(answer);
  }

  stop(): void {
    if (this.current?.isWorking) this.current.stop();
    else this.results.stopFetches();
  }

  async endTransaction(how: 'commit' | 'rollback'): Promise<void> {
    await this.log.during(how === 'commit' ? 'Commit' : 'Rollback', async () => {
      const { ended, warning } = await pool.get(this.id).endTransaction(how);
      if (ended) this.log.note(ENDED_TEXTS[ended], false);
      if (warning) this.context.notice(warning);
    });
    if (how === 'rollback') this.emit('schemaChanged', { documentId: this.id });
  }

  async close(): Promise<void> {
    this.current?.stop();
    this.results.closeAllBut([]);
    if (connected.get(this.id) === this) connected.delete(this.id);
    await pool.disconnect(this.id);
  }
}
