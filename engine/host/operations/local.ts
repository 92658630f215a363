// Local SQL: a host that runs DuckDB in the place of a driver.
import type duckdb from '@duckdb/node-bindings';
import { WorkbenchError } from '../../../shared/base/errors';
import type { SourceInfo } from '../../../shared/sources/source';
import type { RowBlock } from '../../../shared/values/block';
import type { LoadStart, LocalSettings, LocalType } from '../../base/wire/local-sql';
import type { HostContext } from '../context';
import { guarded } from '../duckdb/failures';
import { LocalSession } from '../duckdb/local-session';
import { TableLoad } from '../duckdb/table-load';

const loads = new Map<string, { load: TableLoad; connection: duckdb.Connection }>();

function withLoad<T>(table: string, work: (load: TableLoad) => T): Promise<T> {
  const open = loads.get(table);
  if (!open) throw new WorkbenchError('internal', 'The load has ended.');
  return guarded(open.connection, () => work(open.load));
}

export const operations = {
  async open(context: HostContext, settings: LocalSettings): Promise<SourceInfo> {
    context.session = await LocalSession.open(settings);
    return context.session.info;
  },
  async beginLoad({ connected }: HostContext, start: LoadStart): Promise<void> {
    const connection = await (connected as LocalSession).idleConnection();
    loads.set(start.table, {
      connection,
      load: await guarded(connection, () => TableLoad.begin(connection, start)),
    });
  },
  append: (_: HostContext, { table, block }: { table: string; block: RowBlock }): Promise<void> =>
    withLoad(table, (load) => load.append(block)),
  async endLoad(_: HostContext, table: string): Promise<LocalType[]> {
    const types = await withLoad(table, (load) => load.end());
    loads.delete(table);
    return types;
  },
  abandonLoad(_: HostContext, table: string): void {
    loads.get(table)?.load.abandon();
    loads.delete(table);
  },
};
