// npm installs only what suits this machine. These are packages for another system or processor.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '..');

/** @typedef {{ name: string, version: string, integrity?: string }} Package */

/**
 * The lock file's packages that ship with the product and are built for certain systems.
 * @returns {(Package & { os: string[], cpu: string[] })[]}
 */
export function nativePackages() {
  const { packages } = JSON.parse(readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
  return Object.entries(packages)
    .filter(([, { dev, os, cpu }]) => !dev && os && cpu)
    .map(([place, entry]) => ({ ...entry, name: place.replace(/^.*node_modules\//, '') }));
}

/**
 * @param {Package} wanted
 * @returns {string} The folder in which it is unpacked. It is fetched once.
 */
export function fetchPackage({ name, version, integrity }) {
  const cache = path.join(root, '.cache', 'packages');
  const folder = path.join(cache, `${name.replace('/', '+')}-${version}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(path.join(cache, 'fetch-'));
  try {
    // On Windows, npm is a batch file, which only a shell can start.
    execFileSync('npm', ['pack', `${name}@${version}`, '--loglevel=error'], {
      cwd: work,
      shell: process.platform === 'win32',
    });
    const [tarball = ''] = readdirSync(work);
    const found = `sha512-${createHash('sha512')
      .update(readFileSync(path.join(work, tarball)))
      .digest('base64')}`;
    if (integrity && found !== integrity)
      throw new Error(`${name}@${version} has the hash ${found}, not the pinned one.`);
    mkdirSync(path.join(work, 'content'));
    execFileSync('tar', ['-xzf', tarball, '-C', 'content', '--strip-components=1'], { cwd: work });
    renameSync(path.join(work, 'content'), folder);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return folder;
}

/**
 * @param {Package} wanted
 * @param {string} folder Gets it in its node_modules.
 */
export function installPackage(wanted, folder) {
  cpSync(fetchPackage(wanted), path.join(folder, 'node_modules', wanted.name), { recursive: true });
}
