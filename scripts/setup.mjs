// Installation steps for `npm start`, `npm test` and `npm run bench`. This is plain JavaScript because it
// runs before any package is installed. The product itself never installs anything.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '..');

/** The headless shell is the quicker to start, but only Debian itself packages it. */
function browserPackage() {
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return /^ID=debian$/m.test(release) ? 'chromium-headless-shell' : 'chromium';
}

/** Debian's names for what the tests and benchmarks use. */
const TEST_PACKAGES = [
  ...['unixodbc', 'unixodbc-dev', 'libsqliteodbc', 'odbc-postgresql', 'odbc-mariadb', 'odbc-mdbtools'],
  ...[
    'postgresql',
    'mariadb-server',
    'mariadb-client',
    'sqlite3',
    'firebird3.0-server-core',
    'firebird3.0-utils',
    'virtuoso-opensource-7-bin',
    'libvirtodbc0',
  ],
  browserPackage(),
  ...['xvfb', 'xauth', 'xclip', 'libgtk-3-0', 'fonts-dejavu-core', 'fonts-noto-color-emoji'],
  ...['build-essential', 'locales', 'procps', 'python3-pyodbc', 'python3-openpyxl'],
];

/** For the tests on Windows Node. The 32-bit parts take 1 GB and may upgrade the C library, so they come only on request. */
const WINE_PACKAGES = ['wine', 'wine64', 'gcc-mingw-w64-x86-64-win32'];
const WINE_32_PACKAGES = ['wine32:i386', 'gcc-mingw-w64-i686-win32'];

/** Wine runs Windows' x64 programs only there. */
export const canRunWine = process.platform === 'linux' && process.arch === 'x64';

/**
 * Runs a program in the project's folder, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 */
export function run(program, args) {
  // On Windows, npm and npx are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(program);
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', shell });
  if (status === 0) return;
  console.error(`\n"${[program, ...args].join(' ')}" failed${error ? `: ${error.message}` : '.'}`);
  process.exit(status ?? 1);
}

export function hasApt() {
  return process.platform === 'linux' && existsSync('/usr/bin/apt-get') && existsSync('/usr/bin/dpkg-query');
}

/**
 * @param {string[]} packages
 * @returns {string[]} Those that are neither installed nor provided by an installed one.
 */
function missingSystemPackages(packages) {
  const format = '${db:Status-Status},${Package},${Package}:${Architecture},${Provides}\n';
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f', format], { encoding: 'utf8', maxBuffer: 1 << 26 });
  const installed = stdout.split('\n').filter((line) => line.startsWith('installed,'));
  const names = new Set(installed.flatMap((line) => line.split(/[, ]/)));
  return packages.filter((name) => !names.has(name));
}

/**
 * On Debian and Ubuntu, installs those of the packages that are missing, and says so first.
 * @param {string[]} packages
 */
export function installSystemPackages(packages) {
  const missing = missingSystemPackages(packages);
  if (missing.length === 0) return;
  const isRoot = process.getuid?.() === 0;
  console.log(`Installing system packages with ${isRoot ? '' : 'sudo '}apt-get: ${missing.join(' ')}`);
  const architectures = new Set(missing.flatMap((name) => name.split(':').slice(1)));
  for (const words of [
    ...[...architectures].map((name) => ['dpkg', '--add-architecture', name]),
    ['apt-get', '-q', 'update'],
    ['apt-get', '-q', 'install', '-y', '--no-install-recommends', ...missing],
  ]) {
    const command = ['DEBIAN_FRONTEND=noninteractive', ...words];
    if (isRoot) run('env', command);
    else run('sudo', ['env', ...command]);
  }
}

/** Installs the npm packages, unless those of this lock file are there. */
export function installNodeModules() {
  const folder = path.join(root, 'node_modules');
  // A linked folder is someone else's to keep.
  if (lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const stamp = path.join(folder, '.installed-lock');
  const hash = createHash('sha256')
    .update(readFileSync(path.join(root, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  console.log('Installing npm packages.');
  run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
  writeFileSync(stamp, hash);
}

/** @param {boolean} with32Bits */
export function installWine(with32Bits) {
  const packages = [...WINE_PACKAGES, ...(with32Bits ? WINE_32_PACKAGES : [])];
  if (hasApt()) installSystemPackages(packages);
  else console.log(`This is not Debian or Ubuntu. Install the equivalents of: ${packages.join(' ')}`);
}

export function build() {
  run('npm', ['run', '--silent', 'build']);
}

/** Installs and builds all that the tests and benchmarks need. */
export function prepareTesting() {
  if (hasApt()) installSystemPackages(TEST_PACKAGES);
  else console.log(`This is not Debian or Ubuntu. Install the equivalents of: ${TEST_PACKAGES.join(' ')}`);
  installNodeModules();
  build();
}
