import { expect } from '@playwright/test';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../engine/base/installation';
import { checkCommandLine, mustRun, run, test, withoutDisplay } from './installation';

async function checkInstall(spec: string, folder: string): Promise<void> {
  writeFileSync(path.join(folder, 'package.json'), '{}');
  mustRun(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', spec], folder);
  const odbcwb = path.join(folder, 'node_modules', '.bin', 'odbcwb');
  await checkCommandLine(odbcwb, folder);

  const window = run([odbcwb], folder, { ...withoutDisplay(folder), DISPLAY: ':0', ODBCWB_ELECTRON: '' });
  expect(window.status).toBe(1);
  expect(window.stderr).toContain('npm install electron@45');

  const notices = readFileSync(
    path.join(folder, 'node_modules/odbc-workbench/dist/THIRD-PARTY-NOTICES.txt'),
    'utf8',
  );
  for (const library of ['monaco-editor', 'react', 'zod', 'ws'])
    expect(notices).toMatch(new RegExp(`^${library} \\d`, 'm'));
}

test('the tarball installs in an empty folder', async ({ folder }) => {
  mustRun(['npm', 'pack', '--pack-destination', folder], packageRoot);
  await checkInstall(path.join(folder, readdirSync(folder)[0]!), folder);
});

// It installs every development package and builds the last commit, which takes minutes.
test('a git URL installs in an empty folder', { tag: '@slow' }, async ({ folder }) => {
  await checkInstall(`git+${pathToFileURL(packageRoot)}`, folder);
});
