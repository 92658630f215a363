import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { scratchFolder } from '../e2e/support/service';

const noDisplay = { env: { DISPLAY: '', WAYLAND_DISPLAY: '' } };

test.each([
  [['qeury', 'x'], 2, 'There is no command or file "qeury". Did you mean query?'],
  [['--smaple'], 2, '--sample'],
  [['/sSHOP', 'select', '1'], 2, 'Batch mode starts with its file'],
  [['missing.sql'], 1, 'Cannot read missing.sql'],
  [[], 1, 'There is no display for a window.\nRun "odbcwb serve"'],
])('odbcwb %j exits %i and says why', async (args, code, message) => {
  expect(await odbcwb(args, noDisplay)).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('files reach the window by their whole path, and a window that dies is explained', async () => {
  const folder = scratchFolder();
  const electron = path.join(folder, 'electron');
  writeFileSync(
    electron,
    '#!/bin/sh\nprintf "%s\\n" "$@" > arguments\necho "libgtk is missing" >&2\nexit 127',
    { mode: 0o755 },
  );
  writeFileSync(path.join(folder, 'a b.sql'), '');
  const { code, stderr } = await odbcwb(['a b.sql'], {
    cwd: folder,
    env: { DISPLAY: ':0', ODBCWB_ELECTRON: electron },
  });
  expect(readFileSync(path.join(folder, 'arguments'), 'utf8').split('\n')).toContain(
    path.join(folder, 'a b.sql'),
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/ended unexpectedly \(exit code 127\)\.\nlibgtk is missing\nRun "odbcwb serve"/);
});
