import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import { rowsPerPage, type ResultSummary } from '../../../shared/contract/results/result';
import {
  MAX_EDITED_BYTES,
  TABLE_PAGE_ROWS,
  type TablePage,
  type TableView,
} from '../../../shared/contract/services/tables';
import { driverOf } from '../../../shared/dialects/drivers';
import { isSameTable } from '../../../shared/schema/catalog/links';
import { displayName } from '../../../shared/schema/catalog/objects';
import {
  editedValues,
  shownRows,
  type ChangeSet,
  type PageRows,
  type StoredRow,
} from '../../../shared/schema/editing/changes';
import { TableStatements } from '../../../shared/schema/editing/statements';
import { toCell, toValue } from '../../../shared/schema/editing/value';
import { qualifiedName } from '../../../shared/sql/names';
import { blockFromRows } from '../../../shared/values/block';
import type { Cell, Column } from '../../../shared/values/column';
import { toHex } from '../../../shared/values/hex';
import type { TableDescription, TableName } from '../../../shared/values/table';
import { Turns } from '../../base/turns';
import type { Connection } from '../../database/connections/connection';
import { applyChanges, editingObstacle } from '../../jobs/tables/apply-changes';
import { ExactTable, fingerprintOf } from '../../jobs/tables/exact-table';
import { countRows, readPage } from '../../jobs/tables/read-page';
import { clearWayForWrite } from '../documents/locking-readers';
import type { OpenDocument } from '../documents/open-document';
import type { DocumentConnection } from '../pool/document-connection';
import { pool } from '../pool/pool';
import { StoredResult } from '../results/stored-result';
import { arrangeHere } from './arrange-here';
import { rowChoiceOf } from './row-choice';

/** SQLite keeps bytes in any column, and a grid draws them only in a binary one. */
function drawable(cell: Cell, { kind }: Column): Cell {
  return cell instanceof Uint8Array && kind !== 'binary' ? `0x${toHex(cell)}` : cell;
}

function storedRow(row: Cell[]): StoredRow {
  const values = row.map((cell) => (cell && cell.length > MAX_EDITED_BYTES ? cell.length : toValue(cell)));
  return { values, fingerprint: fingerprintOf(row) };
}

function obstacleOf({ profile, options, info }: DocumentConnection): string | undefined {
  if (profile.readOnly) return `The connection ${profile.name} is read-only.`;
  if (driverOf(info.driver).onlyLists) return editingObstacle(info);
  const isCopy =
    options.sqliteLibrary !== undefined || (profile.kind === 'file' && options.attachments !== undefined);
  if (isCopy) return 'These rows are a copy of a file, so a change would not reach it.';
  if (profile.binding !== 'direct')
    return 'The node-odbc binding changes values, so it cannot be trusted with edits.';
  return editingObstacle(info);
}

/** What the engine keeps for the tab of a table: its structure, and the page on show. */
export class TableTab {
  private readonly showing = new Turns();
  private table: ExactTable | undefined;
  private shown: { result: StoredResult; rows: Cell[][]; page: PageRows; shape: string } | undefined;

  constructor(
    private readonly documentId: string,
    private readonly document: OpenDocument,
  ) {}

  async page(
    {
      table: name,
      view,
      offset,
      describesAnew,
    }: { table: TableName; view: TableView; offset: number; describesAnew: boolean },
    signal: AbortSignal,
  ): Promise<TablePage> {
    const held = pool.get(this.documentId);
    const { info } = held;
    const range = { offset, count: TABLE_PAGE_ROWS };
    const { onlyLists } = driverOf(info.driver);
    const isPlain = view.filters.length + view.sort.length + view.where.trim().length === 0;
    return this.withTable(name, { signal, describesAnew }, 'Reading', async (table) => {
      const { description } = table;
      const choice = rowChoiceOf(view, description, info);
      const { rows, hasMore, sql } = await (onlyLists && !isPlain
        ? arrangeHere(table, view, range, signal)
        : readPage(table, choice, range, signal));
      if (signal.aborted) throw cancelledError();
      const { result, page } = await this.showing.run(() => this.show(description, rows));
      const firstPage = this.document.results.page(result.id, 0, rowsPerPage(description.columns.length));
      const wholeQuery =
        onlyLists && !isPlain
          ? undefined
          : `SELECT * FROM ${new TableStatements(description, info).sorted(choice)}`;
      const obstacle = obstacleOf(held);
      return {
        description,
        result: { ...result.summary, sql },
        firstPage,
        rows: page.rows,
        hasMore,
        filterValues: choice.filterValues,
        wholeQuery,
        obstacle,
      };
    });
  }

  count(name: TableName, view: TableView, signal: AbortSignal): Promise<number> {
    return this.withTable(name, { signal }, 'Counting', async (table) => {
      const { info } = table.connection;
      if (!driverOf(info.driver).onlyLists)
        return countRows(table, rowChoiceOf(view, table.description, info));
      return (await arrangeHere(table, { ...view, sort: [] }, { offset: 0, count: 0 }, signal)).total;
    });
  }

  showChanges(set: ChangeSet | undefined): Promise<ResultSummary> {
    return this.showing.run(async () => {
      if (!this.shown) throw new WorkbenchError('data', 'The tab shows no rows yet.');
      const { result, rows, page } = this.shown;
      const edited = shownRows(page, set).map(({ change }, index) => {
        const values = editedValues(change);
        return page.columnNames.map((name, column) =>
          values.has(name) ? toCell(values.get(name) ?? null) : (rows[index]?.[column] ?? null),
        );
      });
      await this.fill(result, edited);
      return result.summary;
    });
  }

  async apply(name: TableName, set: ChangeSet, signal: AbortSignal): Promise<void> {
    const held = pool.get(this.documentId);
    const obstacle = obstacleOf(held);
    if (obstacle) throw new WorkbenchError('data', obstacle);
    await clearWayForWrite(held, 'UPDATE');
    await this.withTable(name, { signal, describesAnew: true }, 'Changing', (table) =>
      applyChanges(table, set, signal),
    );
  }

  private async withTable<T>(
    name: TableName,
    { signal, describesAnew }: { signal: AbortSignal; describesAnew?: boolean },
    doing: string,
    work: (table: ExactTable) => Promise<T>,
  ): Promise<T> {
    const held = pool.get(this.documentId);
    // Nothing but an Apply writes here, and that commits. A read must not leave a transaction open.
    if (!held.state.autocommit) await held.setAutocommit(true);
    await held.prepare(`SELECT * FROM ${qualifiedName(name, held.info)}`, { signal });
    const onTable = async (connection: Connection): Promise<T> => {
      const { table } = this;
      const isKnown =
        table?.connection === connection && isSameTable(table.description.table, name) && !describesAnew;
      this.table = isKnown ? table : await ExactTable.open(connection, name);
      return work(this.table);
    };
    return held.use(
      (connection) =>
        this.document.log.during(`${doing} ${displayName(name)}`, () =>
          connection.cancellable(signal, () => onTable(connection)),
        ),
      { signal },
    );
  }

  private async show(
    { table, columns }: TableDescription,
    rows: Cell[][],
  ): Promise<{ result: StoredResult; page: PageRows }> {
    const { results } = this.document;
    const shape = JSON.stringify([table, columns]);
    let result = this.shown?.shape === shape ? this.shown.result : undefined;
    if (!result) {
      const sql = `SELECT * FROM ${qualifiedName(table, pool.get(this.documentId).info)}`;
      result = new StoredResult(this.documentId, sql, { columns, fetch: async () => null });
      await result.fetchUpTo(Infinity);
      // The grid may still be asking for the rows of the one before.
      results.closeAllBut(this.shown ? [this.shown.result.id] : []);
      results.add(result);
    }
    const page = { columnNames: columns.map(({ name }) => name), rows: rows.map(storedRow) };
    await this.fill(result, rows);
    this.shown = { result, rows, page, shape };
    return this.shown;
  }

  private fill(result: StoredResult, rows: Cell[][]): Promise<void> {
    const { columns } = result;
    const cells = rows.map((row) => row.map((cell, at) => drawable(cell, columns[at]!)));
    return result.replaceRows(blockFromRows(cells, columns.length));
  }
}
