// From a row to the rows that it refers to, and to those that refer to it.
import { ArrowDownLeft, ArrowUpRight, Link2 } from 'lucide-react';
import type { TablePage, TableView } from '../../../../shared/contract/services/tables';
import { wholeTable } from '../../../../shared/contract/table-tab';
import { linksTo, type Link } from '../../../../shared/schema/catalog/links';
import { displayName, shortName } from '../../../../shared/schema/catalog/objects';
import { valueText } from '../../../../shared/schema/editing/value';
import { service } from '../../../kit/service';
import { showContextMenu, type MenuAction } from '../../../kit/ui/menus';
import { askForLink } from './LinkDialog';
import type { TableTab } from './table-tab';

/** Undefined if the row has no value to look for. */
function viewFor(tab: TableTab, own: string[], theirs: string[]): TableView | undefined {
  const { row } = tab.grid?.activeCell ?? { row: 0 };
  const { columnNames } = tab.edits.pageRows;
  const filters = own.flatMap((name, index) => {
    const value = tab.edits.valueAt({ row, column: columnNames.indexOf(name) }) ?? null;
    if (value === null || typeof value === 'number') return [];
    return { column: theirs[index]!, operator: '=' as const, value: valueText(value), isFromCell: true };
  });
  return filters.length === own.length ? { ...wholeTable, filters } : undefined;
}

function entryFor(tab: TableTab, link: Link, direction: 'to' | 'from'): MenuAction {
  const [table, own, theirs] =
    direction === 'to'
      ? [link.references, link.columns, link.referencedColumns]
      : [link.table, link.referencedColumns, link.columns];
  const view = viewFor(tab, own, theirs);
  const name = displayName(shortName(table, tab.pages.stored.object));
  return {
    label: `${direction === 'to' ? 'Go to' : 'Rows of'} ${name} (${link.columns.join(', ')})`,
    icon: direction === 'to' ? ArrowUpRight : ArrowDownLeft,
    disabled: !view,
    run: () => tab.attempt(() => tab.pages.follow({ ...table, kind: 'table' }, view!)),
  };
}

/** The rows that the active cell refers to. */
export function cellLinkEntries(tab: TableTab): MenuAction[] {
  return tab.linksAt(tab.grid?.activeCell.column ?? 0).map((link) => entryFor(tab, link, 'to'));
}

const referring = new WeakMap<TablePage, Link[]>();

/** Opens the menu of everything that the active row is linked with. */
export async function showRelated(tab: TableTab, anchor: Element): Promise<void> {
  const { documentId, pages, edits } = tab;
  const page = pages.page!;
  const { table } = page.description;
  if (!referring.has(page))
    referring.set(
      page,
      await pages.work('Reading the keys', (signal) =>
        service.links.referring({ documentId, table }, { signal }),
      ),
    );
  const inward = linksTo(table, referring.get(page)!, edits.store.getState().userKeys?.links ?? []);
  const entries = [
    ...tab.links.map((link) => entryFor(tab, link, 'to')),
    ...inward.map((link) => entryFor(tab, link, 'from')),
  ];
  const column = edits.pageRows.columnNames[tab.grid?.activeCell.column ?? 0];
  showContextMenu({ type: 'key', target: anchor, preventDefault() {} }, [
    ...(entries.length > 0 ? [...entries, 'separator' as const] : []),
    {
      label: 'Link to another table…',
      icon: Link2,
      run: () => askForLink(documentId, page.description, column),
    },
  ]);
}
