import { reworded, WorkbenchError } from '../../../shared/base/errors';
import { dependencyOrder } from '../../../shared/schema/generate/dependency-order';
import type { FetchObserver, TableSource } from '../../../shared/sources/table-source';
import { parseTableName } from '../../../shared/sql/table-reference';
import type { TableName } from '../../../shared/values/table';
import { missingTable } from '../../database/local/attached-names';
import { withLocalSql } from '../../database/local/query-over-rows';
import { connectionTables } from '../../sources/tables/connection-tables';
import { type Side, tableSide, type TablePair } from './compare-table';
import { pairNames } from './pair-names';

export interface SideRequest {
  source: TableSource;
  /** As typed. */
  table?: string;
  query?: string;
}

type Sides = Record<'left' | 'right', SideRequest>;

/** Files have no SQL of their own, so theirs is that of Local SQL. */
function querySide(source: TableSource, sql: string): Side {
  return {
    sql,
    read: (observer, work) =>
      source.database?.query(sql, observer, work) ??
      withLocalSql(
        { named: () => new Map(), main: source, onNotice: observer.onNotice },
        observer.signal,
        (local) => connectionTables((use) => use(local)).database!.query(sql, observer, work),
      ),
  };
}

const onSide = <T>(side: string, work: Promise<T>): Promise<T> =>
  work.catch((error: unknown) => Promise.reject(reworded(error, (message) => `On the ${side}: ${message}`)));

async function namedSide(
  source: TableSource,
  side: string,
  name: TableName,
  observer: FetchObserver,
): Promise<Side> {
  const table = await onSide(side, source.find(name, observer));
  if (!table) throw await missingTable(source, `The ${side} side`, name, observer);
  return tableSide(table);
}

/** Parents come before their children, as a script needs them. */
async function allPairs(sides: Sides, observer: FetchObserver): Promise<TablePair[]> {
  const tablesOf = async (side: keyof Sides): Promise<TableName[]> =>
    (await onSide(side, sides[side].source.list(observer)))
      .filter(({ isView }) => !isView)
      .map(({ catalog, schema, name }) => ({ catalog, schema, name }));
  const [left, right] = [await tablesOf('left'), await tablesOf('right')];
  if (left.length + right.length === 0) throw new WorkbenchError('data', 'Neither side has any table.');
  const partners = pairNames(
    left.map(({ name }) => name),
    right.map(({ name }) => name),
  );
  const named: [TableName | undefined, TableName | undefined][] = [
    ...left.map((name, at): [TableName, TableName | undefined] => [name, right[partners[at]!]]),
    ...right
      .filter((_, at) => !partners.includes(at))
      .map((name): [undefined, TableName] => [undefined, name]),
  ];
  const pairs = [];
  for (const [one, other] of named) {
    const pair = {
      name: (one ?? other)!.name,
      left: one && (await namedSide(sides.left.source, 'left', one, observer)),
      right: other && (await namedSide(sides.right.source, 'right', other, observer)),
    };
    pairs.push({ pair, description: (pair.right ?? pair.left)!.description! });
  }
  return dependencyOrder(pairs).map(({ pair }) => pair);
}

/** Whether the two sides are whole databases. */
export function isEveryTable({ left, right }: Sides): boolean {
  return [left, right].every(
    ({ source, table, query }) => (table ?? query ?? source.soleTable) === undefined,
  );
}

/** What is to be held against what. A side that names nothing takes the other's table. */
export async function tablePairs(sides: Sides, observer: FetchObserver): Promise<TablePair[]> {
  if (isEveryTable(sides)) return allPairs(sides, observer);
  const { left, right } = sides;
  const typed = left.table ?? right.table;
  const sole = left.source.soleTable ?? right.source.soleTable;
  const sideOf = (side: keyof Sides): Promise<Side> | Side => {
    const { source, table = typed, query } = sides[side];
    if (query !== undefined) return querySide(source, query);
    const name =
      source.soleTable === undefined && table !== undefined
        ? parseTableName(table)
        : { name: source.soleTable ?? sole! };
    if (name.name === undefined)
      throw new WorkbenchError('usage', `Name a table or a query for the ${side} side.`);
    return namedSide(source, side, name, observer);
  };
  const pair = { left: await sideOf('left'), right: await sideOf('right') };
  return [
    { ...pair, name: typed ?? (pair.left.description ?? pair.right.description)?.table.name ?? 'query' },
  ];
}
