// `npm start`: installs what is missing, builds, and opens the workbench on the sample database.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { build, hasApt, installNodeModules, installSystemPackages, root } from './setup.mjs';

/** A window that fails sooner than this never opened. */
const START_MS = 20_000;
const SHELL_CHECK_MS = 500;
const SHELL_PID = process.ppid;

function lineThatInstallsOdbc() {
  if (process.platform === 'darwin') return 'brew install unixodbc sqliteodbc';
  if (process.platform === 'win32') return 'start http://www.ch-werner.de/sqliteodbc/sqliteodbc_w64.exe';
  if (existsSync('/usr/bin/zypper')) return 'sudo zypper install unixODBC sqliteodbc';
  if (existsSync('/usr/bin/pacman')) return 'yay -S unixodbc sqliteodbc';
  return 'sudo dnf install unixODBC sqliteodbc';
}

function hasSqliteDriver() {
  const { stdout } =
    process.platform === 'win32'
      ? spawnSync('reg', ['query', 'HKLM\\SOFTWARE\\ODBC\\ODBCINST.INI\\ODBC Drivers'])
      : spawnSync('odbcinst', ['-q', '-d']);
  return /sqlite/i.test(String(stdout));
}

function installOdbc() {
  if (hasApt()) installSystemPackages(['unixodbc', 'libsqliteodbc']);
  else if (!hasSqliteDriver()) {
    console.log(
      `The sample database needs the SQLite ODBC driver. To install it, run:\n\n  ${lineThatInstallsOdbc()}\n`,
    );
  }
}

/**
 * npm hands SIGTERM to the shell that runs this script, and Debian's shell ends without passing it on.
 * @param {import('node:child_process').ChildProcess} child
 */
function stopWhenShellEnds(child) {
  const timer = setInterval(() => {
    if (process.ppid === SHELL_PID) return;
    clearInterval(timer);
    child.kill('SIGTERM');
  }, SHELL_CHECK_MS).unref();
}

/**
 * Runs the built command, and hands it the signals that are meant to stop it.
 * @param {string[]} args
 * @returns {Promise<number>}
 */
async function odbcwb(...args) {
  const child = spawn(process.execPath, [path.join(root, 'bin', 'odbcwb.js'), ...args], { stdio: 'inherit' });
  // Ctrl+C reaches the child from the terminal, and a second signal would end it untidily.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  if (process.env.npm_lifecycle_event === 'start') stopWhenShellEnds(child);
  const [code] = await once(child, 'exit');
  return code ?? 1;
}

/** @returns {Promise<string | undefined>} Why there can be no window, if there cannot. */
async function obstacleToWindow() {
  const tsx = await import('tsx/cjs/api');
  const { hasDisplay, installedElectron } = tsx.require('../engine/base/find-electron.ts', import.meta.url);
  if (!hasDisplay()) return 'There is no display';
  if (!installedElectron()) {
    console.log('Downloading Electron.');
    spawnSync(process.execPath, [path.join(root, 'node_modules', 'electron', 'install.js')], {
      timeout: 600_000,
    });
  }
  return installedElectron() ? undefined : 'The Electron binary could not be downloaded';
}

async function start() {
  installOdbc();
  installNodeModules();
  console.log('Building.');
  build();

  const args = ['--sample', ...process.argv.slice(2)];
  let obstacle = await obstacleToWindow();
  if (!obstacle) {
    const startedAt = Date.now();
    const code = await odbcwb(...args);
    if (code !== 1 || Date.now() - startedAt > START_MS) return code;
    obstacle = 'The window did not open';
  }
  console.log(`${obstacle}, so the workbench is served to a browser instead, at:`);
  return odbcwb('serve', ...args);
}

process.exitCode = await start();
