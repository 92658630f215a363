import fc from 'fast-check';
import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startService } from '../../../e2e/support/service';
import { applyEdits } from './journal';

const stateOf = (...ids: string[]) => ({
  documents: ids.map((id) => ({ id, title: id, isModified: true, data: {} })),
  data: {},
});

async function openWindow(folder: string) {
  const { service, session, notices } = startService({ folder });
  const restored = await service.workspace.restore();
  return { workspace: service.workspace, restored, notices, close: () => session.dispose() };
}

function storedWorkspace() {
  const folder = scratchFolder();
  cpSync(path.join(__dirname, 'fixtures'), folder, { recursive: true });
  return { folder, file: (name = '') => path.join(folder, 'workspaces', '1', name) };
}

test('edits give the same text in pieces as in one string', () => {
  const size = fc.oneof(fc.nat(4), fc.nat(150_000), fc.constantFrom(65_535, 65_536, 131_072));
  const textOf = (length: number, seed: number) => `${seed}-abcdefg`.repeat(length / 8 + 1).slice(0, length);
  fc.assert(
    fc.property(size, fc.array(fc.tuple(size, size, size), { maxLength: 8 }), (length, steps) => {
      let expected = textOf(length, 0);
      const edits = steps.map(([at, count, added], index) => {
        const offset = Math.min(at, expected.length);
        const edit = [offset, Math.min(count, expected.length - offset), textOf(added, index + 1)] as const;
        expected = expected.slice(0, offset) + edit[2] + expected.slice(offset + edit[1]);
        return edit;
      });
      expect(applyEdits(textOf(length, 0), edits) === expected).toBe(true);
    }),
  );
});

test('a workspace of version 1 opens', async () => {
  const { restored, notices } = await openWindow(storedWorkspace().folder);
  expect(restored.texts).toEqual({ first: 'select name from café', second: 'select 2;\n' });
  expect(restored.documents.map(({ title }) => title)).toEqual(['Query 1', 'report.sql']);
  expect(restored.data).toEqual({ sideBarShown: false });
  expect(notices).toEqual([]);
});

test('a key typed into a long text adds a few bytes, and a closed document leaves nothing', async () => {
  const { folder, file } = storedWorkspace();
  const first = await openWindow(folder);
  const text = 'x'.repeat(1_000_000);
  await first.workspace.saveText({ id: 'first', text });
  const before = readFileSync(file('first.jsonl'), 'utf8');
  expect(
    await first.workspace.saveEdits({ id: 'first', edits: [[0, 0, '😀']], length: text.length + 2 }),
  ).toBe(true);
  expect(readFileSync(file('first.jsonl'), 'utf8').slice(before.length)).toBe('[[0,0,"😀"]]\n');
  expect(await first.workspace.saveEdits({ id: 'first', edits: [[0, 0, 'a']], length: 5 })).toBe(false);
  await first.workspace.saveState(stateOf('first', 'second'));
  await first.workspace.saveState(stateOf('first'));
  await first.close();
  expect(readdirSync(file())).toEqual(['first.jsonl', 'workspace.json']);
  expect((await openWindow(folder)).restored.texts.first === `😀${text}`).toBe(true);
});

test('a line torn by a kill costs that line only, and nothing is added after it', async () => {
  const { folder, file } = storedWorkspace();
  appendFileSync(file('first.jsonl'), '[[0,0,"half');
  const { workspace, restored, notices } = await openWindow(folder);
  expect(restored.texts.first).toBe('select name from café');
  expect(notices).toEqual([]);
  expect(await workspace.saveEdits({ id: 'first', edits: [[0, 0, 'a']], length: 22 })).toBe(false);
});

test('damaged files are set aside, and the text that can be read comes back', async () => {
  const { folder, file } = storedWorkspace();
  writeFileSync(file('workspace.json'), '{');
  appendFileSync(file('first.jsonl'), 'rubbish\n[[0,0,"later"]]\n');
  writeFileSync(file('second.jsonl'), '\0\0\0');
  const { restored, notices } = await openWindow(folder);
  expect(restored.documents).toMatchObject([{ id: 'first', title: 'Recovered' }]);
  expect(restored.texts).toEqual({ first: 'select name from café' });
  expect(notices).toHaveLength(3);
  expect(readdirSync(file()).filter((name) => name.includes('.damaged-'))).toHaveLength(3);
});

test('a workspace from a newer version is left alone, and another is kept beside it', async () => {
  const { folder, file } = storedWorkspace();
  writeFileSync(file('workspace.json'), '{"version":2}');
  const first = await openWindow(folder);
  expect(first.restored.documents).toEqual([]);
  expect(first.notices[0]).toContain('newer version');
  await first.workspace.saveState(stateOf('mine'));
  await first.workspace.saveText({ id: 'mine', text: 'kept' });
  await first.close();
  expect((await openWindow(folder)).restored.texts).toEqual({ mine: 'kept' });
  expect(readdirSync(file())).toEqual(['first.jsonl', 'second.jsonl', 'workspace.json']);
  expect(readFileSync(file('workspace.json'), 'utf8')).toBe('{"version":2}');
});

test('a workspace that cannot be read is not written over', async () => {
  const { folder, file } = storedWorkspace();
  mkdirSync(file('unreadable.jsonl'));
  const { service, session } = startService({ folder });
  await expect(service.workspace.restore()).rejects.toThrow('Cannot read');
  await service.workspace.saveState(stateOf('new'));
  await session.dispose();
  rmSync(file('unreadable.jsonl'), { recursive: true });
  const { restored } = await openWindow(folder);
  expect(restored.documents.map(({ title }) => title)).toEqual(['Query 1', 'report.sql', 'new']);
});

test('two windows keep their own text, and the next one gets both', async () => {
  const folder = scratchFolder();
  const windows = [];
  for (const id of ['one', 'two']) {
    const window = await openWindow(folder);
    expect(window.restored.documents).toEqual([]);
    await window.workspace.saveState(stateOf(id));
    await window.workspace.saveText({ id, text: `text ${id}` });
    windows.push(window);
  }
  await Promise.all(windows.map((window) => window.close()));
  const { restored } = await openWindow(folder);
  expect(restored.documents).toEqual(stateOf('one', 'two').documents);
  expect(restored.texts).toEqual({ one: 'text one', two: 'text two' });
  expect((await openWindow(folder)).restored.documents).toEqual([]);
});

test('a window whose folder is removed says so once, and then saves anew', async () => {
  const { folder, file } = storedWorkspace();
  const { workspace, close } = await openWindow(folder);
  rmSync(file(), { recursive: true });
  await expect(workspace.saveState(stateOf('first'))).rejects.toThrow('taken over or removed');
  await workspace.saveState(stateOf('first'));
  await workspace.saveText({ id: 'first', text: 'again' });
  await close();
  expect((await openWindow(folder)).restored.texts).toEqual({ first: 'again' });
});
