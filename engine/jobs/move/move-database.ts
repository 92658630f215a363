import { formatRecord } from '../../../shared/base/diagnostics';
import { cancelledError, hasKind, reworded, WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { describeOutcome, isEqual } from '../../../shared/contract/compare/report';
import type { MovedTable, MoveReport } from '../../../shared/contract/move/report';
import { dialects } from '../../../shared/dialects';
import type { FetchObserver, RowsWork, SourceTable, TableSource } from '../../../shared/sources/table-source';
import { quoteName } from '../../../shared/sql/names';
import { tableOfColumns } from '../../../shared/values/table';
import { describeTable } from '../../database/catalog/describe-table';
import { findTable } from '../../database/catalog/find-table';
import { listScopes } from '../../database/catalog/list';
import type { Connection } from '../../database/connections/connection';
import { listOfNames } from '../../database/local/attached-names';
import { isLinkBroken } from '../../database/session/ask';
import { connectionTables } from '../../sources/tables/connection-tables';
import { compareTable, tableSide } from '../compare/compare-table';
import { withMatcher } from '../compare/matcher';
import { copyRows } from '../copy/copy-rows';
import { shownName } from '../copy/target-plan';
import { planDatabaseMove, type Addition, type MoveChoices, type TableMove } from './move-plan';

export interface MoveOptions extends MoveChoices {
  dryRun?: boolean;
  /** Goes on where an earlier copy ended. */
  resume?: boolean;
}

export interface MoveObserver extends FetchObserver {
  /** The rows written so far. */
  onProgress?(rows: number, table: string): void;
  onTable?(table: MovedTable): void;
}

/** The source's rows under the target's names. */
function readRenamed<T>(
  { source, columns: names }: TableMove,
  observer: FetchObserver,
  work: RowsWork<T>,
): Promise<T> {
  return source.read({}, observer, (rows) => {
    const columns = rows.columns.map((column, at) => ({ ...column, name: names[at]!, note: undefined }));
    return work({
      columns,
      origin: rows.origin,
      description: tableOfColumns('', columns),
      blocks: () => rows.blocks(),
    });
  });
}

class DatabaseMove {
  private rows = 0;

  constructor(
    private readonly target: Connection,
    private readonly report: MoveReport,
    private readonly options: MoveOptions,
    private readonly observer: MoveObserver,
  ) {}

  /** For each table that is there already: its rows if it is whole, and undefined if it is still empty. */
  async examine(tables: TableMove[]): Promise<Map<TableMove, number | undefined>> {
    const { target, observer } = this;
    const existing = new Map<TableMove, SourceTable>();
    const own = connectionTables((work) => work(target));
    for (const table of tables) {
      const found = await findTable(target, table.target);
      if (found) existing.set(table, (await own.find(found, observer))!);
    }
    if (existing.size > 0 && !this.options.resume) {
      const names = listOfNames([...existing.keys()].map((table) => shownName(table.target)));
      throw new WorkbenchError(
        'data',
        `The target already has ${names}, and a copy never replaces a table. Nothing was written. If an earlier copy was cut off, resume it.`,
      );
    }
    const states = new Map<TableMove, number | undefined>();
    await withMatcher(observer.signal, async (matcher) => {
      for (const [table, found] of existing) {
        const left = { read: <T>(how: FetchObserver, work: RowsWork<T>) => readRenamed(table, how, work) };
        const pair = { name: table.label, left, right: tableSide(found) };
        const report = await compareTable(pair, observer, matcher, async (compared) => compared.report);
        const isEmpty =
          report.same + report.changed + report.onlyRight === 0 && report.loneColumns.length === 0;
        if (!isEqual(report) && !isEmpty) {
          const how = report.loneColumns.length > 0 ? 'it has other columns' : describeOutcome(report);
          throw new WorkbenchError(
            'data',
            `The target's table ${shownName(table.target)} differs from the source's: ${how}. Nothing was written. Drop it, or leave it out.`,
          );
        }
        states.set(table, isEqual(report) ? report.same : undefined);
      }
    });
    return states;
  }

  async schemaStatements(): Promise<string[]> {
    const {
      target,
      options: { schema },
    } = this;
    if (schema === undefined) return [];
    const { scopes, current } = await listScopes(target);
    const isThere = [...scopes, current].some((scope) => (scope.schema ?? scope.catalog) === schema);
    // A list of catalogs does not tell which schemas there are.
    const isKnown =
      scopes.some((scope) => scope.schema) || dialects[target.info.dialect].session.listsAllCatalogs;
    return isThere || !isKnown ? [] : [`CREATE SCHEMA ${quoteName(schema, target.info)}`];
  }

  async fill(table: TableMove, isThere: boolean): Promise<number> {
    const { target, observer } = this;
    if (!isThere) await target.query(table.create);
    const before = this.rows;
    const { rows } = await readRenamed(table, observer, (source) =>
      copyRows(source, target, {
        table: table.target,
        mode: 'insert',
        verify: true,
        signal: observer.signal,
        onProgress: (count) => observer.onProgress?.((this.rows = before + count), table.label),
      }),
    );
    return rows;
  }

  /** Answers how many the table then has. One that the target refuses is reported, and stops nothing. */
  async add(table: TableMove, additions: Addition[], wasThere: boolean): Promise<number> {
    const { target, report } = this;
    const found =
      wasThere &&
      additions.length > 0 &&
      (await describeTable(target, (await findTable(target, table.target))!));
    let count = 0;
    for (const { what, sql, isIn, brokenRows } of additions) {
      if (this.observer.signal?.aborted) throw cancelledError();
      try {
        if (sql && !(found && isIn(found))) await target.query(sql);
        const broken = Number(brokenRows ? (await target.query(brokenRows)).rows[0]![0] : 0);
        if (broken === 0) count++;
        else
          report.leftOut.push(
            `${table.label}: ${what} is declared, but does not hold for ${countOf(broken, 'row')}.`,
          );
      } catch (error) {
        if (!hasKind(error, 'odbc') || (await isLinkBroken(target, error))) throw error;
        const said =
          error.diagnostics.flatMap(({ records }) => records.map(formatRecord)).join(' ') || error.message;
        report.leftOut.push(`${table.label}: ${what}, which the target refused: ${said}`);
      }
    }
    return count;
  }
}

/**
 * Copies tables with their defaults, keys and counters, verifies their rows, and then adds indexes and foreign keys.
 * Each table's rows are one transaction. The target must be in autocommit mode.
 */
export async function moveDatabase(
  source: TableSource,
  target: Connection,
  options: MoveOptions,
  observer: MoveObserver,
): Promise<MoveReport> {
  const { label, session } = dialects[target.info.dialect];
  if (options.schema !== undefined && session.isOneScope)
    throw new WorkbenchError('usage', `${label} has no schemas.`);
  return target.cancellable(observer.signal, async () => {
    const { tables, notes, leftOut } = await planDatabaseMove(source, target, options, observer);
    const report: MoveReport = { tables: [], indexes: 0, foreignKeys: 0, notes, leftOut, statements: [] };
    const move = new DatabaseMove(target, report, options, observer);
    const existing = await move.examine(tables);
    const opening = await move.schemaStatements();
    const tell = (table: TableMove, outcome: MovedTable['outcome'], rows?: number): void => {
      report.tables.push({ source: table.label, target: shownName(table.target), outcome, rows });
      observer.onTable?.(report.tables.at(-1)!);
    };

    if (options.dryRun) {
      for (const table of tables)
        tell(table, existing.get(table) === undefined ? 'planned' : 'skipped', existing.get(table));
      const [indexes, keys] = [
        tables.flatMap((table) => table.indexes),
        tables.flatMap((table) => table.foreignKeys),
      ];
      const creates = tables.filter((table) => !existing.has(table)).map(({ create }) => create);
      const statements = [...opening, ...creates, ...[...indexes, ...keys].flatMap(({ sql }) => sql ?? [])];
      return { ...report, indexes: indexes.length, foreignKeys: keys.length, statements };
    }

    for (const sql of opening) await target.query(sql);
    for (const table of tables) {
      const whole = existing.get(table);
      if (whole !== undefined) tell(table, 'skipped', whole);
      else {
        const rows = await move.fill(table, existing.has(table)).catch((error: unknown) => {
          const done = `${report.tables.length} of ${countOf(tables.length, 'table')}`;
          throw reworded(
            error,
            (message) =>
              `${table.label}: ${message} The target has ${done} whole, and the copy can be resumed.`,
          );
        });
        tell(table, 'copied', rows);
      }
    }
    for (const sql of tables.flatMap(({ counterUpdates }) => counterUpdates)) await target.query(sql);
    for (const part of ['indexes', 'foreignKeys'] as const)
      for (const table of tables) report[part] += await move.add(table, table[part], existing.has(table));
    return report;
  });
}
