import { Menubar } from 'radix-ui';
import { Fragment, type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { rememberFocus } from '../../kit/ui/focus';
import { checkedProps, MenuItemContent } from '../../kit/ui/menus';
import { commandMenuItem, isBound, runCommand, useCommandRevision } from './registry';
import { type Command, type CommandId, menus } from './table';

function Items({ groups, onChoose }: { groups: Command[][]; onChoose(id: CommandId): void }): ReactNode {
  useCommandRevision();
  return groups.map((group, index) => (
    <Fragment key={index}>
      {index > 0 && <Menubar.Separator className="menu-separator" />}
      {group
        .filter(({ id }) => isBound(id))
        .map(({ id }) => {
          const item = commandMenuItem(id);
          return (
            <Menubar.Item
              key={id}
              className="menu-item"
              disabled={item.disabled}
              onSelect={() => onChoose(id)}
              {...checkedProps(item)}
            >
              <MenuItemContent {...item} />
            </Menubar.Item>
          );
        })}
    </Fragment>
  ));
}

/** Stands in for the native menus in a browser. */
export function MenuBar(): ReactNode {
  const [open, setOpen] = useState('');
  const restoreFocus = useRef(() => {});
  const change = (next: string): void => {
    if (!open) restoreFocus.current = rememberFocus();
    setOpen(next);
  };
  const leave = (then?: () => void): void =>
    queueMicrotask(() => {
      flushSync(() => setOpen(''));
      restoreFocus.current();
      then?.();
    });
  return (
    <Menubar.Root className="menu-bar" aria-label="Main menu" value={open} onValueChange={change} loop>
      {menus.map(({ label, groups }) => (
        <Menubar.Menu key={label} value={label}>
          <Menubar.Trigger className="button button-quiet">{label}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content
              className="menu"
              align="start"
              sideOffset={2}
              loop
              onCloseAutoFocus={(event) => event.preventDefault()}
              onEscapeKeyDown={() => leave()}
            >
              <Items groups={groups} onChoose={(id) => leave(() => void runCommand(id))} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
