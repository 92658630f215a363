import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSection, parseIni } from './ini';
import { IniEditor } from './ini-editor';

test('changes only the lines that differ', () => {
  const editor = new IniEditor('# top\n[a]\n; why\nKeep  = 1\nPort = 2\nGone=3\n\n# about b\n[b]\nx=1');
  editor.setSection('A', [
    { key: 'keep', value: '1' },
    { key: 'PORT', value: '5' },
    { key: 'New', value: 'a;b=c' },
  ]);
  expect(editor.text).toBe('# top\n[a]\n; why\nKeep  = 1\nPort = 5\nNew=a;b=c\n\n# about b\n[b]\nx=1');
  editor.removeSection('a');
  expect(editor.text).toBe('# top\n# about b\n[b]\nx=1');
});

test('a section reads back as it was set, and adding and removing it leaves any file as it was', () => {
  const line = fc.constantFrom(
    '[one]',
    '[two] ; note',
    'key = value',
    'bare',
    '# comment',
    '; [new]',
    '',
    '  ',
  );
  const value = fc.string({ unit: fc.constantFrom(...'a=;#[] æ') }).map((text) => text.trim());
  fc.assert(
    fc.property(fc.array(line), fc.constantFrom('\n', '\r\n'), fc.array(value), (lines, lineEnd, values) => {
      const text = [...lines, 'last=1'].map((content) => content + lineEnd).join('');
      const entries = values.map((text, index) => ({ key: `k${index}`, value: text }));
      const editor = new IniEditor(text);
      editor.setSection('new', entries);
      expect(findSection(parseIni(editor.text), 'new').entries).toMatchObject(entries);
      editor.removeSection('new');
      expect(editor.text).toBe(text);
    }),
  );
});

test.each([
  ['a]\n[b', 'k', 'v'],
  ['a', 'k', 'v\r[b]'],
  ['a', '[b]', 'v'],
  ['a', 'k=1', 'v'],
])('refuses what would become another line or section: %j %j %j', (name, key, value) => {
  expect(() => new IniEditor('').setSection(name, [{ key, value }])).toThrow(/line break/);
});
