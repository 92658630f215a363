import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { CatalogRequest, SourceInfo } from '../../../shared/sources/source';
import type { RowBlock } from '../../../shared/values/block';
import type { Table } from '../../../shared/values/column';
import type {
  InfoShape,
  LoadOutcome,
  Parameter,
  ParameterType,
  PrepareRequest,
  Reply,
} from '../../base/wire/session';
import { Execution } from './execution';
import { HostProcess } from './host-process';

/** How long a driver gets to honour a cancel, or to disconnect, before its process is ended. */
const GRACE_MS = 5000;

/** A statement prepared to run once for each row of the blocks it is given. */
export interface Loader {
  /** Null when the driver cannot tell. */
  parameterCount: number | null;
  load(rows: RowBlock, types: ParameterType[], isQuery?: boolean): Promise<LoadOutcome>;
  close(): Promise<void>;
}

/** An ODBC connection, living in a host process of its own. */
export class Connection {
  /** `openConnection` makes one. */
  constructor(
    readonly host: HostProcess,
    readonly info: SourceInfo,
  ) {}

  /** @param maxRows For a source that may have no way to say so in SQL. The reader must still stop by itself. */
  async execute(sql: string, parameters?: Parameter[], maxRows?: number): Promise<Execution> {
    return new Execution(this.host, await this.host.call('session', 'execute', { sql, parameters, maxRows }));
  }

  /** Runs a statement to its end and returns its first rows, if it has any. For small results. */
  async query(sql: string, parameters?: Parameter[]): Promise<Table> {
    return readFirstTable(await this.execute(sql, parameters));
  }

  async catalog(request: CatalogRequest): Promise<Table> {
    return readFirstTable(new Execution(this.host, await this.host.call('session', 'catalog', request)));
  }

  async prepareLoad(sql: string, how?: Omit<PrepareRequest, 'sql'>): Promise<Loader> {
    const { host } = this;
    const { statement, parameterCount } = await host.call('session', 'prepare', { sql, ...how });
    return {
      parameterCount,
      load: (rows, types, isQuery) => host.call('session', 'load', { statement, types, rows, isQuery }),
      close: async () => {
        if (host.isAlive) await host.call('session', 'closeStatement', { statement });
      },
    };
  }

  /** A question of our own, which leaves no diagnostics. A lost connection still fails. */
  ask(sql: string, forSizes?: 'sizes'): Promise<Reply> {
    return this.host.call('session', 'ask', { sql, forSizes: forSizes !== undefined });
  }

  getInfo(type: number, shape: InfoShape): Promise<string | number> {
    return this.host.call('session', 'getInfo', { type, shape });
  }

  setAutocommit(on: boolean): Promise<void> {
    return this.host.call('session', 'setAutocommit', { on });
  }

  commit(): Promise<void> {
    return this.host.call('session', 'endTransaction', { commit: true });
  }

  rollback(): Promise<void> {
    return this.host.call('session', 'endTransaction', { commit: false });
  }

  /** Asks the driver to stop. Waiting calls then fail as `cancelled`, unless the driver ignores it. */
  cancel(): void {
    this.host.cancel();
  }

  /**
   * Runs `work`, cancelling the driver's calls when `signal` fires. If the driver ignores that,
   * the connection is ended. Between calls, `work` must watch the signal itself.
   */
  async cancellable<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    if (signal?.aborted) throw cancelledError();
    let timer: NodeJS.Timeout | undefined;
    const stop = (): void => {
      this.cancel();
      const ignored = 'Cancelled. The driver did not stop, so its connection was ended.';
      timer = setTimeout(() => void this.host.kill(new WorkbenchError('cancelled', ignored)), GRACE_MS);
    };
    signal?.addEventListener('abort', stop);
    try {
      return await work();
    } finally {
      signal?.removeEventListener('abort', stop);
      clearTimeout(timer);
    }
  }

  /** Rolls back what is open, disconnects and ends the process. Never fails. */
  async close(): Promise<void> {
    this.cancel();
    const timer = setTimeout(() => void this.host.kill(), GRACE_MS);
    // Whatever keeps the driver from disconnecting, ending its process has the same effect.
    await this.host.call('session', 'disconnect').catch(() => {});
    clearTimeout(timer);
    await this.host.kill();
  }
}

async function readFirstTable(execution: Execution): Promise<Table> {
  let table: Table | undefined;
  for await (const { columns } of execution.results()) {
    if (!table && columns.length > 0) table = await execution.readAll();
  }
  return table ?? { columns: [], rows: [] };
}
