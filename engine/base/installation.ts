import path from 'node:path';
import manifest from '../../package.json';
import type { Bits } from '../../shared/sources/bits';

export const productName = 'ODBC Workbench';
export const version: string = manifest.version;
/** Filled in by the build. */
export const buildDate: string = process.env.ODBCWB_BUILD_DATE ?? 'from source';

/** Of this process. */
export const BITS: Bits = ['ia32', 'arm'].includes(process.arch) ? 32 : 64;

/** Built, this file runs from dist/. The tests run it where it lies. */
export const packageRoot: string = path.resolve(
  __dirname,
  path.basename(__dirname) === 'dist' ? '..' : '../..',
);

export function builtFile(name: string): string {
  return path.join(packageRoot, 'dist', name);
}
