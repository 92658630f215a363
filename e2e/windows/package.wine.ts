import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../engine/base/installation';
import { readLibraryHeader } from '../../engine/base/library-header';
import { expect, test, winePaths } from './wine';

test(
  'a Windows package made on Linux has Windows binaries, and its 32-bit host runs',
  { tag: '@32-bit' },
  async ({ windows }) => {
    test.slow();
    // No Electron for Windows can be had from npm. Node takes its place, and runs the unpacked copy of the scripts.
    mkdirSync(windows.at('electron/locales'), { recursive: true });
    writeFileSync(windows.at('electron/locales/en-US.pak'), '');
    copyFileSync(winePaths().node, windows.at('electron/electron.exe'));
    const settings = {
      electronDist: windows.at('electron'),
      'directories.output': windows.folder,
      'win.signAndEditExecutable': false,
      // Node's signature forbids the change.
      disableAsarIntegrity: true,
    };
    const flags = Object.entries(settings).map(([name, value]) => `-c.${name}=${value}`);
    execFileSync('npx', ['electron-builder', '--win', 'dir', '--x64', ...flags], { cwd: packageRoot });

    const resources = windows.at('win-unpacked/resources');
    const binaries = readdirSync(resources, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(node|so|dll|dylib|exe)$/.test(name))
      .map((name) => {
        const { format, architectures } = readLibraryHeader(path.join(resources, name))!;
        return `${name.startsWith('host32') ? 'host32' : 'app'} ${format} ${architectures[0].processor}`;
      });
    expect(new Set(binaries)).toEqual(new Set(['app PE x64', 'host32 PE ia32']));

    const run = (...args: string[]) =>
      windows.start(windows.at('win-unpacked/ODBC Workbench.exe'), [
        `Z:${resources}/app.asar.unpacked/dist/cli.js`,
        ...args,
      ]).finished;
    expect(await run('=-', '/sPayroll', 'rows 1')).toEqual({ code: 0, stdout: '1,row 1,\r\n', stderr: '' });
  },
);
