import { Check, ChevronRight, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { showError } from './dialogs';
import { rememberFocus } from './focus';

export interface MenuAction {
  label: string;
  icon?: LucideIcon;
  /** Only shown. */
  keys?: string;
  disabled?: boolean;
  checked?: boolean;
  run?(): unknown;
  /** A submenu. */
  items?: MenuEntry[];
}

export type MenuEntry = MenuAction | 'separator';

interface OpenMenu {
  x: number;
  y: number;
  entries: MenuEntry[];
  restoreFocus(): void;
}

const useContextMenu = create<{ menu?: OpenMenu }>(() => ({}));

interface MenuTrigger {
  type: string;
  clientX?: number;
  clientY?: number;
  target: EventTarget | null;
  preventDefault(): void;
}

/** Opens at the pointer for a `contextmenu` event, and under the element for a click or a key. */
export function showContextMenu(event: MenuTrigger, entries: MenuEntry[]): void {
  event.preventDefault();
  const target = event.target as Element;
  const { left, bottom } = (target.closest('button') ?? target).getBoundingClientRect();
  const [x = left, y = bottom] = event.type === 'contextmenu' ? [event.clientX, event.clientY] : [];
  useContextMenu.setState({ menu: { x, y, entries, restoreFocus: rememberFocus() } });
}

export function MenuItemContent({ label, icon, keys, checked, items }: MenuAction): ReactNode {
  const Icon = checked ? Check : icon;
  return (
    <>
      <span className="menu-icon">{Icon && <Icon aria-hidden />}</span>
      <span className="grow">{label}</span>
      {keys && <kbd aria-hidden>{keys}</kbd>}
      {items && <ChevronRight aria-hidden />}
    </>
  );
}

export function checkedProps({ checked }: MenuAction): object {
  return checked === undefined ? {} : { role: 'menuitemcheckbox', 'aria-checked': checked };
}

function close(): void {
  const { menu } = useContextMenu.getState();
  flushSync(() => useContextMenu.setState({ menu: undefined }));
  menu?.restoreFocus();
}

function choose(action: MenuAction): void {
  // After the menu has gone, so that the action starts from the focus that the user left.
  void Promise.resolve()
    .then(close)
    .then(() => action.run?.())
    .catch(showError);
}

function Entries({ entries }: { entries: MenuEntry[] }): ReactNode {
  return entries.map((entry, index) => {
    if (entry === 'separator') return <DropdownMenu.Separator key={index} className="menu-separator" />;
    const common = {
      className: 'menu-item',
      disabled: entry.disabled,
      children: <MenuItemContent {...entry} />,
    };
    if (!entry.items) {
      return (
        <DropdownMenu.Item key={index} {...common} {...checkedProps(entry)} onSelect={() => choose(entry)} />
      );
    }
    return (
      <DropdownMenu.Sub key={index}>
        <DropdownMenu.SubTrigger {...common} />
        <DropdownMenu.Portal>
          <DropdownMenu.SubContent className="menu" collisionPadding={6}>
            <Entries entries={entry.items} />
          </DropdownMenu.SubContent>
        </DropdownMenu.Portal>
      </DropdownMenu.Sub>
    );
  });
}

export function ContextMenuHost(): ReactNode {
  const menu = useContextMenu((state) => state.menu);
  if (!menu) return null;
  return (
    <DropdownMenu.Root
      key={`${menu.x},${menu.y}`}
      open
      modal={false}
      onOpenChange={() => queueMicrotask(close)}
    >
      <DropdownMenu.Trigger
        aria-label="Actions"
        tabIndex={-1}
        className="visually-hidden"
        style={{ position: 'fixed', left: menu.x, top: menu.y, padding: 0, border: 0 }}
      />
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          loop
          collisionPadding={6}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onFocusOutside={(event) => event.preventDefault()}
        >
          <Entries entries={menu.entries} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
