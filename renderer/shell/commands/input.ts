// The two ways in which a command arrives from outside the page's own controls.
import type { Menu } from '../../../shared/contract/services/app';
import { onServiceEvent, service } from '../../kit/service';
import { keysOf, matchesKeys } from './keys';
import {
  commandState,
  isBlockedByDialog,
  isBound,
  keyboard,
  runCommand,
  useCommandRevision,
} from './registry';
import { type CommandId, commands, menus } from './table';

export function listenForKeys(): void {
  const shortcuts = commands
    .map((command) => ({ id: command.id, keys: command.keysAreNative ? '' : keysOf(command, keyboard) }))
    .filter(({ keys }) => keys);
  const dispatch = (event: KeyboardEvent): void => {
    const found = shortcuts.find(({ keys }) => matchesKeys(keys, event));
    if (!found || event.isComposing) return;
    // Also for a disabled command: F5 must never reload the page.
    event.preventDefault();
    if (isBlockedByDialog(found.id)) return;
    event.stopPropagation();
    // A held key would run a statement again and again.
    if (!event.repeat) void runCommand(found.id);
  };
  window.addEventListener('keydown', dispatch, { capture: true });
}

function nativeMenus(): Menu[] {
  return menus.map(({ label, groups }) => ({
    label,
    groups: groups.map((group) =>
      group
        .filter(({ id }) => isBound(id))
        .map((command) => {
          const { id, role } = command;
          const { enabled, checked } = commandState(id);
          const accelerator = keysOf(command, keyboard) || undefined;
          return {
            id,
            label: command.label,
            accelerator,
            role,
            checked,
            enabled: enabled && !isBlockedByDialog(id),
          };
        }),
    ),
  }));
}

export function driveNativeMenus(): void {
  let sent = '';
  let isScheduled = false;
  const send = (): void => {
    isScheduled = false;
    const current = nativeMenus();
    const text = JSON.stringify(current);
    if (text !== sent) void service.app.setMenus(current);
    sent = text;
  };
  useCommandRevision.subscribe(() => {
    if (!isScheduled) setTimeout(send, 30);
    isScheduled = true;
  });
  onServiceEvent('app', 'command', (id) => {
    // A click flips a native check mark by itself, whatever the command then does.
    sent = '';
    void runCommand(id as CommandId).then(send);
  });
  send();
}
