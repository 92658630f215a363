import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { cancelledError, reworded, WorkbenchError } from '../../../shared/base/errors';
import type { SourceInfo } from '../../../shared/sources/source';
import { temporaryFolder } from '../../base/files/leftovers';
import type { AnswerOf, ArgumentOf, GroupName, Operations } from '../../host/operations/index';
import type { ScriptStatement } from '../../host/operations/scripts';
import { HostProcess } from '../connections/host-process';
import { memoryShare } from './memory-share';

/** DuckDB has no calls to rebind or to read in pieces, and takes only values that go in. */
function withPlainParameters({ sql, parameters, variables, reading }: ScriptStatement): ScriptStatement {
  if (reading || variables?.some(({ direction }) => direction !== 'INPUT' && direction !== 'COLUMN'))
    throw new WorkbenchError('unsupported', 'Local SQL has no output variables, :rebind or :atexec.');
  return {
    sql,
    parameters: variables?.map(({ type, cell }) => ({ sqlType: type.sqlType, value: cell })) ?? parameters,
  };
}

/** The process that runs DuckDB. It holds back each statement until the tables that it names are fetched. */
export class LocalHost extends HostProcess {
  /** Answers the SQL to run. */
  beforeStatement: (sql: string, signal: AbortSignal) => Promise<string> = async (sql) => sql;
  /** Answers the error to throw for a statement that has failed. */
  explain: (error: unknown) => Promise<unknown> = async (error) => error;
  private readonly fetches = new Set<AbortController>();
  private spillFolder: string | undefined;

  async open(): Promise<SourceInfo> {
    this.spillFolder = path.join(temporaryFolder(), `spill-${randomUUID()}`);
    this.once('lost', () => void this.kill());
    return this.call('local', 'open', { spillFolder: this.spillFolder, ...memoryShare() }).catch(
      (error: unknown) => {
        throw reworded(error, (message) => `Local SQL could not start. ${message.split('\n')[0]}`);
      },
    );
  }

  override get isBusy(): boolean {
    return super.isBusy || this.fetches.size > 0;
  }

  override call<G extends GroupName, N extends keyof Operations<G> & string>(
    group: G,
    name: N,
    ...argument: ArgumentOf<Operations<G>[N]>
  ): Promise<AnswerOf<Operations<G>[N]>> {
    const send = (request: unknown): Promise<AnswerOf<Operations<G>[N]>> =>
      super.call(group, name, ...([request] as ArgumentOf<Operations<G>[N]>));
    const [request] = argument as unknown[];
    switch (`${group}.${name}`) {
      case 'session.execute':
      case 'scripts.start':
        return this.fetchFor(request as ScriptStatement)
          .then(send)
          .catch(async (error: unknown) => Promise.reject(await this.explain(error)));
      case 'scripts.startEach':
        // It may answer for fewer than it was given, and each statement may need other tables.
        return this.fetchFor({ sql: (request as string[])[0]! }).then(({ sql }) => send([sql]));
      default:
        return send(request);
    }
  }

  /** SQL of our own, for which nothing is fetched. Answers the values of all its rows. */
  async run(sql: string): Promise<(string | null)[]> {
    const { values, error } = await this.call('session', 'ask', { sql });
    if (error) throw WorkbenchError.from(error);
    return values;
  }

  override cancel(): void {
    for (const fetch of this.fetches) fetch.abort();
    super.cancel();
  }

  override async kill(reason?: WorkbenchError): Promise<void> {
    for (const fetch of this.fetches) fetch.abort();
    await super.kill(reason);
    if (this.spillFolder)
      await rm(this.spillFolder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }

  private async fetchFor(request: ScriptStatement): Promise<ScriptStatement> {
    const fetch = new AbortController();
    this.fetches.add(fetch);
    try {
      const plain = withPlainParameters(request);
      const sql = await this.beforeStatement(plain.sql, fetch.signal);
      if (fetch.signal.aborted) throw cancelledError();
      return { ...plain, sql };
    } finally {
      this.fetches.delete(fetch);
    }
  }
}
