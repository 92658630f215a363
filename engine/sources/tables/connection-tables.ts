import { WorkbenchError } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import { displayName, type CatalogObject } from '../../../shared/schema/catalog/objects';
import type {
  Condition,
  FetchObserver,
  ListedTable,
  RowsWork,
  SourceTable,
  TableExtra,
  TableSource,
} from '../../../shared/sources/table-source';
import { literal } from '../../../shared/sql/literals';
import { quoteName, type SqlStyle } from '../../../shared/sql/names';
import type { TableDescription, TableName } from '../../../shared/values/table';
import { isDate } from '../../../shared/values/value-shapes';
import { queryRows, unlessRefused } from '../../database/catalog/calls';
import { describeTable } from '../../database/catalog/describe-table';
import { findTable } from '../../database/catalog/find-table';
import { currentScope, listObjects } from '../../database/catalog/list';
import { scriptStyleOf } from '../../database/catalog/literal-forms';
import { readTable } from '../../database/catalog/read-table';
import { typeNamesFor } from '../../database/catalog/type-names';
import type { Connection } from '../../database/connections/connection';
import { SessionWatch } from '../../database/session/watch';
import { statementResults } from '../../database/statement-results';

/** Gives `work` a connection to itself. @param isLong It reads whole tables. */
export type Lender = <T>(
  work: (connection: Connection) => Promise<T>,
  how: { signal?: AbortSignal; isLong?: boolean },
) => Promise<T>;

async function listTables(connection: Connection, schema?: string): Promise<ListedTable[]> {
  const { listsAllCatalogs, guessesScope } = dialects[connection.info.dialect].session;
  const scope =
    schema === undefined
      ? await currentScope(connection)
      : listsAllCatalogs
        ? { catalog: schema }
        : { schema };
  let objects = await listObjects(connection, scope);
  const isTable = ({ kind }: CatalogObject): boolean => kind === 'table' || kind === 'view';
  if (schema === undefined && guessesScope && !objects.some(isTable))
    objects = await listObjects(connection, {});
  return objects.filter(isTable).map(({ kind, ...name }) => ({ ...name, isView: kind === 'view' }));
}

/** The table that a name means, in whatever case of letters it was typed. */
export async function findInAnyCase(connection: Connection, name: TableName): Promise<TableName | undefined> {
  const { schema } = name;
  const schemas = [...new Set([schema, schema?.toLowerCase(), schema?.toUpperCase()])];
  const matching = async (each: string | undefined): Promise<TableName[]> => {
    const tables = await listTables(connection, each);
    return tables.filter((table) => table.name.toLowerCase() === name.name.toLowerCase());
  };
  const exact = await findTable(connection, name);
  if (exact) return exact;
  for (const each of schemas) {
    const [only, rival] = await matching(each);
    if (rival) {
      const [one, other] = [only!, rival].map(displayName);
      throw new WorkbenchError(
        'data',
        `The table ${name.name} may be ${one} or ${other}. Spell it as one of them.`,
      );
    }
    if (only) return { catalog: only.catalog, schema: only.schema, name: only.name };
  }
  return undefined;
}

/** Those of the conditions that the database is known to evaluate as DuckDB does. */
function whereClause(conditions: Condition[], { columns }: TableDescription, style: SqlStyle): string {
  const { comparedRightly } = dialects[style.dialect].types;
  return conditions
    .flatMap(({ column: name, operator, values }) => {
      const { kind, typeName } = columns.find((column) => column.name === name)!;
      const isOfKind = (value: string): boolean =>
        kind === 'date' ? isDate(value) : kind === 'integer' && !isDate(value);
      if (!comparedRightly?.test(typeName) || !values.every(isOfKind)) return [];
      const list = values.map((value) => literal(value, kind, style.dialect)).join(', ');
      return `${quoteName(name, style)} ${values.length > 1 ? `IN (${list})` : `${operator} ${list}`}`;
    })
    .join(' AND ');
}

async function withQueryRows<T>(
  connection: Connection,
  sql: string,
  observer: FetchObserver,
  work: RowsWork<T>,
): Promise<T> {
  const results = statementResults(connection, [sql], {
    signal: observer.signal ?? new AbortController().signal,
    detour: 'values',
    watch: new SessionWatch(connection, { readOnly: true }),
    onRowsAffected: () => {},
    onWarning: (text) => observer.onNotice?.(text),
  });
  const answers: T[] = [];
  // Read to its end, a statement tells of an error that comes after its rows.
  for await (const rows of results) {
    if (answers.length > 0) throw new WorkbenchError('data', 'The query gives more than one result.');
    answers.push(await work(rows));
  }
  if (answers.length === 0) throw new WorkbenchError('data', 'The statement gives no rows.');
  return answers[0]!;
}

async function listExtras(connection: Connection): Promise<TableExtra[] | undefined> {
  const queries = dialects[connection.info.dialect].session.tableExtras;
  const extras: TableExtra[] = [];
  for (const sql of queries ?? []) {
    const rows = await unlessRefused(queryRows(connection, sql));
    if (!rows) return undefined;
    extras.push(...rows.map(([table = '', what = '']) => ({ table, what })));
  }
  return queries && extras;
}

export function connectionTables(lend: Lender, close: () => Promise<void> = async () => {}): TableSource {
  const use = <T>(
    { signal }: FetchObserver,
    work: (connection: Connection) => Promise<T>,
    isLong = false,
  ): Promise<T> =>
    lend((connection) => connection.cancellable(signal, () => work(connection)), { signal, isLong });

  const tableOf = (description: TableDescription): SourceTable => ({
    description,
    read: ({ columns: names, conditions = [], maxRows }, observer, work) =>
      use(
        observer,
        async (connection) => {
          const columns = description.columns.filter(({ name }) => names?.includes(name) ?? true);
          const where = whereClause(conditions, description, connection.info);
          return work(
            await readTable(
              connection,
              { ...description, columns },
              { signal: observer.signal, maxRows, where },
            ),
          );
        },
        true,
      ),
  });

  return {
    list: (observer, schema) => use(observer, (connection) => listTables(connection, schema)),
    find: (name, observer) =>
      use(observer, async (connection) => {
        const found = await findInAnyCase(connection, name);
        return found && tableOf(await describeTable(connection, found));
      }),
    database: {
      style: (observer) =>
        use(observer, async (connection) =>
          scriptStyleOf(connection, connection.info.naming && (await typeNamesFor(connection))),
        ),
      query: (sql, observer, work) =>
        use(observer, (connection) => withQueryRows(connection, sql, observer, work), true),
      extras: (observer) => use(observer, listExtras),
    },
    close,
  };
}
