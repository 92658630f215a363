import { existsSync } from 'node:fs';
import { isDatabaseKind, kindByExtension } from '../../../shared/formats';
import type { ConnectOptions } from '../../../shared/sources/source';
import type { FileSource, SourceRequest } from '../../../shared/sources/source-request';
import type { FetchObserver, TableSource } from '../../../shared/sources/table-source';
import { Turns } from '../../base/turns';
import type { Connection } from '../../database/connections/connection';
import { withHost } from '../../database/connections/host-process';
import type { OpenOptions } from '../../database/open';
import { codeOf } from '../../formats';
import { locateSource } from '../file-kind';
import { resolveSource } from '../resolve-source';
import { connectionTables } from './connection-tables';
import { fileTables } from './file-tables';

export interface TablesOpening extends FetchObserver {
  connect(options: ConnectOptions, how?: OpenOptions): Promise<Connection>;
}

/** What one word on the command line means. A DSN wins over a folder of its name. */
export async function sourceOfWord(word: string): Promise<string | FileSource> {
  const isThere = existsSync(word);
  if (!isThere && word.includes('=')) return word;
  if (word === '-' || /[\\/*?]/.test(word) || kindByExtension(word)) return { path: word };
  if (!isThere) return word;
  const known = await withHost((host) => host.call('session', 'listDataSources')).catch(() => []);
  return known.some(({ name }) => name.toLowerCase() === word.toLowerCase()) ? word : { path: word };
}

/** @param isEager The login starts at once. Either way, its failure is told to whoever first needs it. */
function throughDriver(
  request: SourceRequest,
  { connect, signal, onNotice }: TablesOpening,
  isEager: boolean,
): TableSource {
  const turns = new Turns();
  const closing = new AbortController();
  signal?.addEventListener('abort', () => closing.abort());
  let opening: Promise<Connection> | undefined;
  const connection = (): Promise<Connection> =>
    (opening ??= resolveSource({ ...request, readOnly: true }, { signal, onNotice }).then(({ options }) =>
      connect({ ...options, streams: true }, { signal: closing.signal }),
    ));
  if (isEager) connection().catch(() => {});
  return connectionTables(
    (work, how) => turns.run(async () => work(await connection()), how.signal),
    async () => {
      closing.abort();
      await (await opening?.catch(() => undefined))?.close();
    },
  );
}

/** The tables of a DSN, a connection string or files. */
export async function openTables(request: SourceRequest, how: TablesOpening): Promise<TableSource> {
  if (typeof request.source === 'string') return throughDriver(request, how, true);
  const located = await locateSource(request.source);
  if (!isDatabaseKind(located.kind)) return fileTables(located);
  const own = await (await codeOf(located.kind)).openDatabase?.(located.path, request.password, how);
  const driven = throughDriver(request, how, !own);
  if (!own) return driven;
  // Only a driver runs the file's own SQL.
  return { ...own, database: { ...own.database, query: driven.database!.query }, close: driven.close };
}

export async function withTables<T>(
  requests: readonly SourceRequest[],
  how: TablesOpening,
  work: (sources: TableSource[]) => Promise<T>,
): Promise<T> {
  const sources: TableSource[] = [];
  try {
    for (const request of requests) sources.push(await openTables(request, how));
    return await work(sources);
  } finally {
    await Promise.all(sources.map((source) => source.close()));
  }
}
