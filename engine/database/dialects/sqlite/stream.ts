import type { Connection } from '../../connections/connection';
import { Execution } from '../../connections/execution';
import { isBeingWritten } from '../../load/written-files';
import { streamOf, type RowStream } from '../row-stream';

/** For a query that takes no lock that a load of ours could be waiting for. */
export async function stepThrough({ host }: Connection, sql: string): Promise<RowStream> {
  return streamOf(new Execution(host, await host.call('session', 'execute', { sql, streams: true })));
}

export async function streamSqlite(connection: Connection, sql: string): Promise<RowStream | undefined> {
  return isBeingWritten(connection) ? undefined : stepThrough(connection, sql);
}
