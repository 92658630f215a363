import type { CommandEntry } from './table';

export interface Keyboard {
  isMac: boolean;
  isDesktop: boolean;
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** The keys that apply here, with `Mod` resolved; empty if there are none. Electron reads this notation. */
export function keysOf(command: CommandEntry, { isMac, isDesktop }: Keyboard): string {
  const keys =
    (isDesktop ? undefined : command.browserKeys) ?? (isMac ? command.macKeys : undefined) ?? command.keys;
  return keys?.replace('Mod', isMac ? 'Cmd' : 'Ctrl') ?? '';
}

const macSymbols: Record<string, string> = {
  Ctrl: '⌃',
  Alt: '⌥',
  Shift: '⇧',
  Cmd: '⌘',
  Enter: '↩',
  Tab: '⇥',
};

export function describeKeys(keys: string, { isMac }: Keyboard): string {
  return isMac
    ? keys
        .split('+')
        .map((part) => macSymbols[part] ?? part)
        .join('')
    : keys;
}

export function matchesKeys(keys: string, press: KeyPress): boolean {
  const parts = keys.split('+');
  // On a Cyrillic or Greek layout, and with Option on a Mac, a letter is known only by its position.
  const isLatin = /^[ -~]+$/.test(press.key) && press.key !== 'Dead';
  const key = isLatin ? press.key : press.code.replace(/^Key/, '');
  return (
    key.toUpperCase() === parts.at(-1)!.toUpperCase() &&
    press.ctrlKey === parts.includes('Ctrl') &&
    press.metaKey === parts.includes('Cmd') &&
    press.altKey === parts.includes('Alt') &&
    press.shiftKey === parts.includes('Shift')
  );
}
