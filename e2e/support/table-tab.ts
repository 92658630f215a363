// A table's tab, driven through the service as the interface drives it.
import type { TableView } from '../../shared/contract/services/tables';
import {
  type CellEdit,
  type ChangeSet,
  declaredKey,
  shownRows,
  withCells,
  withDeleted,
} from '../../shared/schema/editing/changes';
import type { TestDocument } from './documents';

export async function tabOf(document: TestDocument, name: string) {
  const { documentId, window } = document;
  const { tables, lookup } = window.service;
  const table = { ...(await lookup.scopes({ documentId })).current, name };
  const viewOf = (view: Partial<TableView>) => ({ filters: [], sort: [], where: '', ...view });
  const page = (view: Partial<TableView> = {}, offset = 0) =>
    tables.page({ documentId, table, view: viewOf(view), offset, describesAnew: false });
  return {
    document,
    table,
    page,
    firsts: async (view: Partial<TableView>, offset = 0) =>
      (await page(view, offset)).rows.map(({ values }) => values[0]),
    count: (view: Partial<TableView>) => tables.count({ documentId, table, view: viewOf(view) }),
    async edits(cells: CellEdit[], deleted: number[] = [], key?: string[]) {
      const { description, rows } = await page();
      const shown = { columnNames: description.columns.map(({ name }) => name), rows };
      const set = withCells({ keyColumns: key ?? declaredKey(description), changes: [] }, shown, cells);
      return withDeleted(
        set,
        shown,
        deleted.map((row) => shownRows(shown, set)[row]!),
      );
    },
    apply: (set: ChangeSet) => tables.apply({ documentId, table, set }),
  };
}
