// A Wine prefix with Windows Node, and a copy of the product with Windows' binaries.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'rolldown';
import { packageRoot } from '../../engine/base/installation';
import { startServers } from '../support/servers';
import { installManager } from './manager/build';
import { registryFile } from './registry';
import { windowsNode } from './windows-node';
import { WINE, wineEnvironment, winePaths } from './wine';

/** Wine's services outlive the command that starts them, and would hold any pipe that it was given. */
function quietly(program: string, ...args: string[]): void {
  execFileSync(program, args, { env: wineEnvironment(), stdio: 'ignore' });
}

async function installProduct(has32Bits: boolean): Promise<void> {
  const { app, node } = winePaths();
  const { installPackage, nativePackages } = await import('../../scripts/foreign-packages.mjs');
  const { installHost32 } = await import('../../scripts/host32.mjs');
  cpSync(await windowsNode(), node);
  for (const name of [
    'bin',
    'dist',
    'assets',
    'package.json',
    'node_modules/koffi',
    'node_modules/@duckdb/node-bindings',
  ])
    cpSync(path.join(packageRoot, name), path.join(app, name), { recursive: true, dereference: true });
  for (const entry of nativePackages())
    if (entry.os.includes('win32') && entry.cpu.includes('x64')) installPackage(entry, app);
  if (has32Bits) installHost32(path.join(app, 'host32'));
  await build({
    input: { 'serve-with-window': path.join(__dirname, 'serve-with-window.ts') },
    platform: 'node',
    external: ['koffi', 'odbc', 'bufferutil', 'utf-8-validate', /^@duckdb/],
    output: {
      dir: path.join(app, 'dist'),
      format: 'cjs',
      chunkFileNames: 'window-[hash].js',
      dynamicImportInCjs: false,
    },
  });
}

export default async function setUp(): Promise<() => Promise<void>> {
  delete process.env.NODE_EXTRA_CA_CERTS;
  const folder = (process.env.ODBCWB_TEST_WINE = mkdtempSync(path.join(tmpdir(), 'test-wine-')));
  const { prefix } = winePaths();
  const removeWine = () => {
    // This ends only the programs of our own prefix.
    spawnSync('wineserver', ['-k'], { env: wineEnvironment(), stdio: 'ignore' });
    spawnSync('wineserver', ['-w'], { env: wineEnvironment(), stdio: 'ignore' });
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const has32Bits = spawnSync('i686-w64-mingw32-gcc', ['--version']).status === 0;
    mkdirSync(prefix);
    quietly('wineserver', '-p');
    quietly('wineboot', '-i');
    quietly(WINE, 'winecfg', '-v', 'win10');
    writeFileSync(path.join(folder, 'test.reg'), registryFile());

    installManager(64, path.join(prefix, 'drive_c/windows/system32'));
    if (has32Bits) installManager(32, path.join(prefix, 'drive_c/windows/syswow64'));
    await installProduct(has32Bits);
    quietly(WINE, 'regedit', '/S', path.join(folder, 'test.reg'));
    const stopServers = await startServers();
    return async () => {
      removeWine();
      await stopServers();
    };
  } catch (error) {
    removeWine();
    throw error;
  }
}
