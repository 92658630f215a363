// The keys and the menu of a table's grid, on top of those of any grid.
import type { KeyboardEvent } from 'react';
import type { MenuEntry } from '../../../kit/ui/menus';
import { describeKeys } from '../../../shell/commands/keys';
import { keyboard } from '../../../shell/commands/registry';
import { cellLinkEntries, showRelated } from './related';
import type { TableTab } from './table-tab';

const NAMED_KEYS = /^(Enter|F2|Delete|Insert|Arrow(Left|Right|Down)|Page(Up|Down))$/;

function activeCellElement(tab: TableTab): Element {
  const view = document.querySelector(`[data-view="${tab.documentId}"]`)!;
  return (
    view.querySelector('.ag-cell.is-active:not(.row-number)') ?? view.querySelector('.ag-header') ?? view
  );
}

export function followCell(tab: TableTab): unknown {
  const [only, other] = cellLinkEntries(tab);
  return only && !other && !only.disabled ? only.run?.() : showRelated(tab, activeCellElement(tab));
}

/** What a key does here, if it is one of the tab's. In a table that can be edited, letters are typed into the cell. */
export function actionOfKey(tab: TableTab, event: KeyboardEvent<Element>): (() => unknown) | undefined {
  const { key, altKey, shiftKey } = event;
  const { pages, edits } = tab;
  const withMod = event.ctrlKey || event.metaKey;
  const held = `${withMod ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}`;
  const browsing: Record<string, () => unknown> = {
    'Alt+ArrowRight': () => followCell(tab),
    'Alt+ArrowDown': () => showRelated(tab, activeCellElement(tab)),
    'Alt+ArrowLeft': () => pages.back(),
    'Mod+Alt+PageDown': () => pages.page?.hasMore && pages.turn('next'),
    'Mod+Alt+PageUp': () => pages.turn('previous'),
  };
  const editing: Record<string, () => unknown> = {
    Enter: () => tab.startDraft(),
    F2: () => tab.startDraft(),
    Delete: () => tab.setNull(),
    'Mod+Delete': () => edits.delete(tab.selectedRows),
    Insert: () => tab.addRow(),
    'Mod+I': () => tab.addRow(),
    'Mod+D': () => tab.duplicateRows(),
    'Mod+Z': () => edits.step('undo'),
    'Mod+Y': () => edits.step('redo'),
    'Mod+Shift+Z': () => edits.step('redo'),
  };
  const keys = held + (NAMED_KEYS.test(key) ? key : key.toUpperCase());
  if (browsing[keys] || !edits.isEditable) return browsing[keys];
  // AltGr reports both Ctrl and Alt.
  const isCharacter = [...key].length === 1 && withMod === altKey && !(key === ' ' && shiftKey);
  return editing[keys] ?? (isCharacter ? () => tab.startDraft(key) : undefined);
}

export function cellMenu(tab: TableTab, usual: MenuEntry[]): MenuEntry[] {
  const { edits, selectedRows } = tab;
  const entry = (
    label: string,
    keys: string,
    action: () => unknown,
    disabled = selectedRows.length === 0,
  ): MenuEntry => ({
    label,
    keys: describeKeys(keys.replace('Mod', keyboard.isMac ? 'Cmd' : 'Ctrl'), keyboard),
    disabled,
    run: () => tab.attempt(action),
  });
  const related = [
    ...cellLinkEntries(tab),
    entry('Related rows…', 'Alt+↓', () => showRelated(tab, activeCellElement(tab)), false),
  ];
  if (!edits.isEditable) return [...related, 'separator', ...usual];
  const changes = selectedRows.map((row) => edits.rows[row]?.change);
  const rows = selectedRows.length > 1 ? 'rows' : 'row';
  const withOwnKeys = (each: MenuEntry): MenuEntry => {
    if (each === 'separator') return each;
    const keys = each.keys === 'Enter' ? 'Shift+Enter' : each.keys?.length === 1 ? undefined : each.keys;
    return { ...each, keys, items: each.items?.map(withOwnKeys) };
  };
  return [
    entry('Edit', 'Enter', () => tab.startDraft()),
    entry('Set NULL', 'Delete', () => tab.setNull()),
    entry(`Duplicate ${rows}`, 'Mod+D', () => tab.duplicateRows()),
    entry(`Delete ${rows}`, 'Mod+Delete', () => edits.delete(selectedRows)),
    entry(`Revert ${rows}`, '', () => edits.revert(changes), !changes.some(Boolean)),
    'separator',
    ...related,
    'separator',
    ...usual.map(withOwnKeys),
  ];
}
