import type { PanelEvent, RunEvent, RunSummary } from '../../../shared/sql/scripts/events';
import type { Connection } from '../../database/connections/connection';
import type { RunListener, RunOptions } from '../../jobs/scripts/listener';
import type { ScriptState } from '../../jobs/scripts/script-state';
import type { Service, ServiceContext } from './context';

const GATHER_MS = 100;

export interface ScriptsService extends Service<'scripts'> {
  /** `runScript` for a document: it keeps the variables between runs, feeds the panels and acts on `:exit`. */
  run(
    documentId: string,
    connection: Connection,
    text: string,
    listener: RunListener,
    options: Omit<RunOptions, 'state'>,
  ): Promise<RunSummary>;
}

/** Passes on the events that the panels show, a batch at a time and each variable only as it last was. */
class PanelFeed {
  private readonly waiting = new Map<string | PanelEvent, PanelEvent>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly send: (events: PanelEvent[]) => void) {}

  add(event: RunEvent | PanelEvent): void {
    if (event.type === 'variable') this.waiting.set(`variable${event.view.variable}`, event);
    else if (/^(run-start|settings|repeat-)/.test(event.type))
      this.waiting.set(event as PanelEvent, event as PanelEvent);
    else return;
    this.timer ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.waiting.size > 0) this.send([...this.waiting.values()]);
    this.waiting.clear();
  }
}

export function createScriptsService(context: ServiceContext<'scripts'>): ScriptsService {
  const states = new Map<string, ScriptState>();
  return {
    handlers: { forget: ({ documentId }) => void states.delete(documentId) },

    async run(documentId, connection, text, listener, options) {
      const [{ runScript }, { ScriptState }] = await Promise.all([
        import('../../jobs/scripts/run-script'),
        import('../../jobs/scripts/script-state'),
      ]);
      const feed = new PanelFeed((events) => context.emit('progress', { documentId, events }));
      // A whole script must do the same here as on the command line, whatever ran before it.
      const state = (options.scope && states.get(documentId)) || new ScriptState();
      feed.add({ type: 'run-start', isAfresh: !options.scope });
      states.set(documentId, state);
      const watched: RunListener = {
        onEvent(event) {
          feed.add(event);
          listener.onEvent(event);
        },
        onRows: (rows) => listener.onRows(rows),
        onError: (failure) => listener.onError(failure),
        beforeStatement: listener.beforeStatement?.bind(listener),
        waivesBefore: listener.waivesBefore?.bind(listener),
      };
      const summary = await runScript(connection, text, watched, { ...options, state }).finally(() =>
        feed.flush(),
      );
      if (summary.outcome === 'exit')
        context.emit('exit', { hasFailed: summary.errors + summary.failedAssertions > 0 });
      return summary;
    },
  };
}
