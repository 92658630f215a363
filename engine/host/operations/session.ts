import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import type { Session } from '../../base/wire/session';
import type { HostContext } from '../context';
import { DirectSession } from '../odbc/direct-session';
import { listDataSources, listDrivers } from '../odbc/handles/environment';

type Method = Exclude<keyof Session, 'info'>;
type Forwarded<M extends Method> = (
  context: HostContext,
  ...request: Parameters<Session[M]>
) => ReturnType<Session[M]>;

function forward<M extends Method>(method: M): Forwarded<M> {
  return ({ connected }, ...request) => Reflect.apply(connected[method], connected, request);
}

async function connect(context: HostContext, options: ConnectOptions): Promise<SourceInfo> {
  if (options.sqliteLibrary !== undefined) {
    (await import('../odbc/sqlite-collation')).addDecimalCollation(options.sqliteLibrary);
  }
  context.session =
    options.binding === 'node-odbc'
      ? await (await import('../node-odbc/session')).openNodeOdbcSession(options)
      : DirectSession.open(options);
  return context.session.info;
}

export const operations = {
  listDrivers,
  listDataSources,
  connect,
  execute: forward('execute'),
  catalog: forward('catalog'),
  fetch: forward('fetch'),
  nextResult: forward('nextResult'),
  closeStatement: forward('closeStatement'),
  prepare: forward('prepare'),
  load: forward('load'),
  getInfo: forward('getInfo'),
  setAutocommit: forward('setAutocommit'),
  endTransaction: forward('endTransaction'),
  disconnect: forward('disconnect'),
};
