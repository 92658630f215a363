import { useId, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { copyText, showContextMenu, showError, VirtualList } from '../../../kit/ui';
import { insertText } from '../../../shell/editor';
import { editorDocumentFor } from '../../../shell/workspace/documents';
import type { Catalog } from '../catalogs';
import { startDraggingNames } from '../editor/dropping';
import { TreeItem } from './TreeItem';
import { menuEntries, openRow, selectedNames, showRows } from './actions';
import { navigate } from './tree-keys';
import type { TreeRow } from './tree-rows';

const ROW_HEIGHT = 24;

interface TreeProps {
  catalog: Catalog;
  rows: TreeRow[];
  /** Typing in the tree goes on in the filter. */
  onTyping(): void;
}

export function Tree({ catalog, rows, onTyping }: TreeProps): ReactNode {
  const { tree } = catalog;
  const id = useId();
  const activeIndex = tree.activeIndex(rows);
  const active = rows[activeIndex];

  const press = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event;
    const isModified = event.ctrlKey || event.metaKey;
    if (event.altKey) return;
    const object = tree.activeObject(rows);
    if (key === 'Enter' && active) {
      if (shiftKey) insertText(editorDocumentFor(catalog.documentId), selectedNames(rows, catalog));
      else openRow(active, catalog);
    } else if (key === 'F4' && !isModified) {
      if (object && object.kind !== 'procedure') showRows(object, catalog).catch(showError);
    } else if (isModified && key.toLowerCase() === 'c') {
      copyText(selectedNames(rows, catalog)).catch(showError);
    } else if (key === 'ContextMenu' || (shiftKey && key === 'F10')) {
      const target = document.getElementById(`${id}${activeIndex}`) ?? event.target;
      showContextMenu({ type: 'key', target, preventDefault() {} }, menuEntries(rows, catalog));
    } else if (!navigate(tree, rows, { key, shiftKey, isModified })) {
      if (!isModified && (key.length === 1 || key === 'Backspace' || key === 'Escape')) onTyping();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };

  const choose = (event: MouseEvent, index: number): void => {
    const row = rows[index]!;
    if (event.button !== 0) tree.select(rows, index, tree.isSelected(row) ? 'keep' : 'only');
    else
      tree.select(rows, index, event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'only');
  };

  return (
    <VirtualList
      className="lookup-tree"
      role="tree"
      aria-label="Tables"
      aria-multiselectable
      aria-activedescendant={active && `${id}${activeIndex}`}
      tabIndex={0}
      count={rows.length}
      rowHeight={ROW_HEIGHT}
      activeIndex={activeIndex}
      onKeyDown={press}
      onContextMenu={(event) => showContextMenu(event, menuEntries(rows, catalog))}
      renderRow={(index) => {
        const row = rows[index]!;
        const opensAtOnce = row.kind === 'search-more' || row.kind === 'error';
        return (
          <TreeItem
            id={`${id}${index}`}
            row={row}
            filter={tree.filter}
            isSelected={tree.isSelected(row)}
            isActive={row === active}
            onToggle={() => tree.setOpen(row, !row.isOpen)}
            draggable={!!row.entry || row.kind.endsWith('column')}
            onDragStart={({ dataTransfer }) => startDraggingNames(dataTransfer, selectedNames(rows, catalog))}
            onMouseDown={(event) => choose(event, index)}
            {...{ [opensAtOnce ? 'onClick' : 'onDoubleClick']: () => openRow(row, catalog) }}
          />
        );
      }}
    />
  );
}
