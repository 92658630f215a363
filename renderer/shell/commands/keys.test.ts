import { expect, test } from 'vitest';
import { describeKeys, keysOf, matchesKeys } from './keys';
import { commandOf, commands } from './table';

const keyboards = [true, false].flatMap((isMac) => [true, false].map((isDesktop) => ({ isMac, isDesktop })));
const press = (key: string, code: string, held = {}) => ({
  key,
  code,
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
  ...held,
});

test.each(keyboards)('no two commands share keys with %j', (keyboard) => {
  const keys = commands.map((command) => keysOf(command, keyboard)).filter(Boolean);
  expect(keys).toEqual([...new Set(keys)]);
});

test('keys follow the system, and avoid those that a browser keeps', () => {
  const mac = { isMac: true, isDesktop: true };
  expect(describeKeys(keysOf(commandOf('file.saveAs'), mac), mac)).toBe('⌘⇧S');
  expect(keysOf(commandOf('file.close'), { isMac: false, isDesktop: true })).toBe('Ctrl+W');
  expect(keysOf(commandOf('file.close'), { isMac: false, isDesktop: false })).toBe('Alt+W');
});

test('a letter counts by its name, or on a non-Latin layout by its place', () => {
  expect(matchesKeys('Ctrl+W', press('w', 'KeyZ', { ctrlKey: true }))).toBe(true);
  expect(matchesKeys('Ctrl+W', press('z', 'KeyW', { ctrlKey: true }))).toBe(false);
  expect(matchesKeys('Ctrl+S', press('ы', 'KeyS', { ctrlKey: true }))).toBe(true);
  // AltGr, with which Polish keyboards type ś.
  expect(matchesKeys('Ctrl+S', press('ś', 'KeyS', { ctrlKey: true, altKey: true }))).toBe(false);
});
