import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../e2e/support/service';
import { settingsFolder } from '../../base/settings/folder';
import { SettingsStore } from '../../base/settings/store';
import { dialogFolderStore } from './dialog-folder';
import { preferencesStore } from './preferences';
import { recentFilesStore } from './recent-files';
import { windowPlaceStore } from './window-place';

function openStore(content?: string) {
  const folder = scratchFolder();
  const reports: string[] = [];
  const store = new SettingsStore(recentFilesStore, { folder, report: (message) => reports.push(message) });
  if (content !== undefined) writeFileSync(store.file, content);
  return { store, folder, reports };
}

/** A program that has the same store as `store`. */
function instance(folder: string, work: string): string[] {
  const code = `
    const { SettingsStore } = require(${JSON.stringify(path.join(__dirname, '../../base/settings/store.ts'))});
    const { recentFilesStore } = require(${JSON.stringify(path.join(__dirname, 'recent-files.ts'))});
    const store = new SettingsStore(recentFilesStore, { folder: ${JSON.stringify(folder)}, report: console.log });
    (async () => { ${work} })().catch((error) => console.log(error.message));`;
  return ['--require', 'tsx/cjs', '-e', code];
}

test('files of version 1 open', async () => {
  const read = (definition) =>
    new SettingsStore(definition, {
      folder: path.join(__dirname, 'fixtures'),
      report: expect.unreachable,
    }).read();
  expect(await read(preferencesStore)).toEqual({
    theme: 'dark',
    fontSize: 15,
    wordWrap: true,
    splitMode: 'classic',
    queryTimeoutSeconds: 30,
  });
  expect(await read(recentFilesStore)).toEqual(['/data/report.sql', 'C:\\scripts\\month end.sql']);
  expect(await read(dialogFolderStore)).toBe('C:\\exports');
  expect(await read(windowPlaceStore)).toMatchObject({ bounds: { width: 1200 }, isMaximized: false });
});

test('a write leaves one file, which only its owner can read', async () => {
  const { store, folder } = openStore();
  await store.update((files) => [...files, 'a']);
  expect(readdirSync(folder)).toEqual(['recent-files.json']);
  expect(JSON.parse(readFileSync(store.file, 'utf8'))).toEqual({ version: 1, data: ['a'] });
  expect(statSync(store.file).mode & 0o777).toBe(0o600);
});

test.each(['', '{"version":1,"da', '[]', '{"version":1,"data":[7]}'])(
  'the damaged file %j is set aside and reported',
  async (content) => {
    const { store, folder, reports } = openStore(content);
    expect(await store.read()).toEqual([]);
    const [aside] = readdirSync(folder);
    expect(readFileSync(path.join(folder, aside), 'utf8')).toBe(content);
    expect(reports).toEqual([`${store.file} is damaged. It was set aside as ${aside}.`]);
    expect(await store.update(() => ['a'])).toEqual(['a']);
  },
);

test('a file from a newer version is never overwritten', async () => {
  const content = '{"version":2,"data":{"unheard":"of"}}';
  const { store, reports } = openStore(content);
  expect([await store.read(), await store.read()]).toEqual([[], []]);
  expect(reports).toEqual([expect.stringContaining('newer version')]);
  await expect(store.update(() => ['a'])).rejects.toThrow('newer version');
  expect(readFileSync(store.file, 'utf8')).toBe(content);
});

test('instances that write at once lose no entry', async () => {
  const { store, folder } = openStore();
  const names = ['a', 'b', 'c'];
  const add = (name) => `
    await store.update((all) => [...all, 'ready']);
    while ((await store.read()).length < ${names.length});
    for (let i = 0; i < 25; i++) await store.update((all) => [...all, '${name}' + i]);`;
  await Promise.all(names.map((name) => promisify(execFile)(process.execPath, instance(folder, add(name)))));
  expect(new Set(await store.read()).size).toBe(1 + 3 * 25);
});

test('the lock of a killed instance holds up no one', async () => {
  const { store, folder } = openStore();
  const gone = spawnSync('true').pid;
  mkdirSync(path.join(`${store.file}.lock`, `${hostname().replace(/\W/g, '_')}.${gone}.x`), {
    recursive: true,
  });
  await store.update(() => ['a']);
  expect(readdirSync(folder)).toEqual(['recent-files.json']);
});

test('a write that runs out of room says so, and the old file stays whole', async () => {
  const { store, folder } = openStore('{"version":1,"data":["kept"]}');
  const grow = instance(folder, `await store.update(() => ['x'.repeat(1e6)]);`);
  const limited = spawnSync('sh', [
    '-c',
    `trap '' XFSZ; ulimit -f 512; exec "$@"`,
    'sh',
    process.execPath,
    ...grow,
  ]);
  expect(String(limited.stdout)).toBe(
    `Cannot write ${store.file}: the file is larger than the system allows (EFBIG).\n`,
  );
  expect(await store.read()).toEqual(['kept']);
  expect(readdirSync(folder)).toEqual(['recent-files.json']);
});

test('the folder is where each system keeps settings', () => {
  expect(settingsFolder({ ODBCWB_HOME: '/mine', APPDATA: '/roaming' }, 'win32')).toBe('/mine');
  expect(settingsFolder({ APPDATA: '/roaming' }, 'win32')).toBe('/roaming/ODBC Workbench');
  expect(settingsFolder({}, 'darwin')).toMatch(/Library\/Application Support\/ODBC Workbench$/);
  expect(settingsFolder({ XDG_CONFIG_HOME: '/xdg' }, 'linux')).toBe('/xdg/odbc-workbench');
});
