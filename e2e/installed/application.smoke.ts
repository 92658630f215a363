import { expect } from '@playwright/test';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../engine/base/installation';
import { ensureDisplay } from '../support/display';
import { describeElectron, electronForTests } from '../support/electron-binary';
import { launchElectron } from '../support/launch';
import { checkCommandLine, mustRun, test } from './installation';

const layouts: Record<string, { binary: string; launcher: string }> = {
  linux: { binary: 'odbc-workbench', launcher: 'odbcwb' },
  win32: { binary: 'ODBC Workbench.exe', launcher: 'odbcwb.cmd' },
  darwin: {
    binary: 'ODBC Workbench.app/Contents/MacOS/ODBC Workbench',
    launcher: 'ODBC Workbench.app/Contents/Resources/odbcwb',
  },
};

function packageInto(output: string): { binary: string; launcher: string } {
  const electron = electronForTests();
  console.log(describeElectron(electron));
  const standIn = electron.standInVersion
    ? [`-c.electronDist=${path.dirname(electron.binary)}`, `-c.electronVersion=${electron.standInVersion}`]
    : [];
  mustRun(['npx', 'electron-builder', '--dir', `-c.directories.output=${output}`, ...standIn], packageRoot);
  const { binary, launcher } = layouts[process.platform]!;
  const unpacked = readdirSync(output).find((name) => existsSync(path.join(output, name, binary)))!;
  return { binary: path.join(output, unpacked, binary), launcher: path.join(output, unpacked, launcher) };
}

test('the packaged application opens and queries, and its launcher needs no display', async ({ folder }) => {
  const { binary, launcher } = packageInto(path.join(folder, 'release'));
  // People put a link to the launcher on their PATH.
  const link = process.platform === 'win32' ? launcher : path.join(folder, 'odbcwb');
  if (link !== launcher) symlinkSync(launcher, link);
  await checkCommandLine(link, folder);

  const stopDisplay = await ensureDisplay();
  const env = { ODBCWB_HOME: path.join(folder, 'home') };
  const window = await launchElectron({ args: ['--sample'], env }, [binary]);
  try {
    expect(await window.electron!.evaluate(({ app }) => app.getAppPath())).toMatch(/app\.asar$/);
    await expect(window.page.locator('.status-bar')).toContainText('SQLite');
    await window.chooseMenuItem('sql.runAll');
    await expect(window.page.getByRole('gridcell').first()).toBeVisible();
    await expect(window.page.locator('.status-bar [data-phase=done]')).toBeAttached();
    await window.chooseMenuItem('file.quit');
    await expect.poll(() => window.process.exitCode).toBe(0);
  } finally {
    await window.kill();
    stopDisplay();
  }
});
