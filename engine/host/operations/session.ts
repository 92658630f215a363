import { toErrorData, type ErrorData } from '../../../shared/base/errors';
import { driverOptionsOf } from '../../../shared/sources/connection-string';
import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import { readRows } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import type {
  DescribedColumn,
  OpenedStatement,
  Reply,
  ResultDescription,
  Session,
} from '../../base/wire/session';
import type { HostContext } from '../context';
import { DirectSession } from '../odbc/direct-session';
import { listDataSources, listDrivers } from '../odbc/handles/environment';
import { takeWarnings } from '../odbc/handles/handle';
import { loadEncoding } from '../odbc/recodings';

type Method = Exclude<keyof Session, 'info' | 'describe' | 'readCursor'>;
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
  await loadEncoding(driverOptionsOf(options).encoding);
  context.session =
    options.binding === 'node-odbc'
      ? await (await import('../node-odbc/session')).openNodeOdbcSession(options)
      : DirectSession.open(options);
  return context.session.info;
}

/** @param showsBytes Gives binary values as hex. Otherwise they are read as text, as MySQL sends some. */
async function allValues(session: Session, sql: string, showsBytes = false): Promise<Reply['values']> {
  const { statement, result: first } = await session.execute({ sql });
  const values: Reply['values'] = [];
  try {
    for (
      let result: ResultDescription | null = first;
      result;
      result = await session.nextResult({ statement })
    ) {
      for (let block; (block = await session.fetch({ statement }));)
        values.push(
          ...readRows(block, showsBytes ? result.columns : result.columns.map(() => ({ kind: 'text' })))
            .flat()
            .map((cell) => cell && cellText(cell)),
        );
    }
  } finally {
    await session.closeStatement({ statement });
  }
  return values;
}

/** A question of our own. Only the trace shows what the driver says to it. */
async function ask(
  { connected }: HostContext,
  { sql, forSizes, showsBytes }: { sql: string; forSizes?: boolean; showsBytes?: boolean },
): Promise<Reply> {
  try {
    return {
      values: forSizes
        ? (await connected.columnSizes({ sql })).map(String)
        : await allValues(connected, sql, showsBytes),
    };
  } catch (error) {
    return { values: [], error: toErrorData(error) };
  } finally {
    takeWarnings();
  }
}

/** The columns of a statement that does not run. A refusal is an answer, as in `ask`. */
function describe(
  { connected }: HostContext,
  request: { sql: string; withBases?: boolean },
): { columns?: DescribedColumn[]; error?: ErrorData } {
  try {
    return { columns: connected.describe?.(request) };
  } catch (error) {
    return { error: toErrorData(error) };
  } finally {
    takeWarnings();
  }
}

export const operations = {
  ask,
  describe,
  isDead: forward('isDead'),
  listDrivers,
  listDataSources,
  connect,
  execute: forward('execute'),
  readCursor: ({ connected }: HostContext, request: { name: string }): OpenedStatement =>
    connected.readCursor!(request),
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
