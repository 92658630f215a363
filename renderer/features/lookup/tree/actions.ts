// What can be done with the rows of the tree.
import { Copy, FileCode, Info, RefreshCw, Rows3, Table2, TextCursorInput } from 'lucide-react';
import { WorkbenchError } from '../../../../shared/base/errors';
import { shortName, type CatalogObject } from '../../../../shared/schema/catalog/objects';
import { SCRIPT_KINDS, SCRIPT_LABELS } from '../../../../shared/schema/generate/request';
import { typedName } from '../../../../shared/sql/keywords';
import { qualifiedName } from '../../../../shared/sql/names';
import { runSql, tableMenuEntries } from '../../../document';
import type { TableSelection } from '../../../document/contributions';
import { openTable } from '../../../document/open-table';
import { copyText, showError, type MenuEntry } from '../../../kit/ui';
import { keysText } from '../../../shell/commands';
import { insertText } from '../../../shell/editor';
import { showToolPanel } from '../../../shell/frame';
import { editorDocumentFor } from '../../../shell/workspace/documents';
import { plainName } from '../catalog-cache';
import { currentScope, type Catalog } from '../catalogs';
import { openGenerateDialog } from '../dialogs';
import { refreshCatalog } from '../refresh';
import type { TreeRow } from './tree-rows';

export const DETAILS_PANEL = 'table-details';

/** As one would type it on this connection. */
function sqlName(object: CatalogObject, catalog: Catalog): string {
  return qualifiedName(shortName(object, currentScope(catalog)), catalog.info, typedName);
}

export function showRows(object: CatalogObject, catalog: Catalog): Promise<void> {
  return runSql(
    editorDocumentFor(catalog.documentId),
    `SELECT * FROM ${qualifiedName(object, catalog.info, typedName)}`,
  );
}

/** The selected tables, columns and schemas as a list in SQL. */
export function selectedNames(rows: TreeRow[], catalog: Catalog): string {
  return rows
    .filter((row) => catalog.tree.isSelected(row))
    .flatMap(({ entry, kind, label }) => {
      if (entry) return sqlName(entry.object, catalog);
      return /column|schema|catalog/.test(kind) ? typedName(label, catalog.info) : [];
    })
    .join(', ');
}

/** Enter, or a double click. */
export function openRow(row: TreeRow, { tree, documentId }: Catalog): void {
  if (row.error) void showError(WorkbenchError.from(row.error), 'The catalog could not be read');
  else if (row.kind === 'search-more') tree.searchAll();
  else if (row.entry) openTable(documentId, row.entry.object).catch(showError);
  else if (row.isOpen !== undefined) tree.setOpen(row, !row.isOpen);
  else if (row.kind !== 'empty' && row.kind !== 'loading') showToolPanel(DETAILS_PANEL);
}

export function generateEntries(tables: CatalogObject[], catalog: Catalog): MenuEntry[] {
  return SCRIPT_KINDS.map((kind) => ({
    label: `${SCRIPT_LABELS[kind]}…`,
    run: () => openGenerateDialog(catalog, tables, kind),
  }));
}

export function menuEntries(rows: TreeRow[], catalog: Catalog): MenuEntry[] {
  const { documentId, tree } = catalog;
  const objects = tree.selectedObjects(rows);
  const tables = objects.filter(({ kind }) => kind !== 'procedure');
  const only = rows[tree.activeIndex(rows)]?.entry && objects.length === 1 ? tables[0] : undefined;
  const active = tree.activeObject(rows);
  const names = selectedNames(rows, catalog);
  const selection: TableSelection = {
    documentId,
    tables: tables.map(plainName),
    only: only && {
      table: plainName(only),

      isView: only.kind !== 'table',
    },
  };
  const sections: (MenuEntry | false | undefined)[][] = [
    [
      active && { label: 'Open', icon: Table2, keys: 'Enter', run: () => openTable(documentId, active) },
      only && {
        label: 'Show rows',
        icon: Rows3,
        keys: 'F4',
        run: () => showRows(only, catalog),
      },
      active && {
        label: 'Details',
        icon: Info,
        run: () => showToolPanel(DETAILS_PANEL),
      },
    ],
    [
      tables.length > 0 && { label: 'Generate', icon: FileCode, items: generateEntries(tables, catalog) },
      ...tableMenuEntries('rows', selection),
    ],
    [
      names !== '' && {
        label: 'Copy name',
        icon: Copy,
        keys: keysText('edit.copy'),
        run: () => copyText(names),
      },
      names !== '' && {
        label: 'Insert name in editor',
        icon: TextCursorInput,
        keys: 'Shift+Enter',
        run: () => insertText(editorDocumentFor(documentId), names),
      },
    ],
    [
      ...tableMenuEntries('source', selection),
      { label: 'Refresh', icon: RefreshCw, run: () => refreshCatalog(documentId) },
    ],
  ];
  return sections
    .map((section) => section.filter((entry): entry is MenuEntry => !!entry))
    .filter((section) => section.length > 0)
    .flatMap((section, index) => (index === 0 ? section : ['separator', ...section]));
}
