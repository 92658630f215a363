import path from 'node:path';
import manifest from '../../package.json';

export const productName = 'ODBC Workbench';
export const version: string = manifest.version;
/** Filled in by the build. */
export const buildDate: string = process.env.ODBCWB_BUILD_DATE ?? 'from source';

/** Built, this file runs from dist/. The tests run it where it lies. */
export const packageRoot: string = path.resolve(
  __dirname,
  path.basename(__dirname) === 'dist' ? '..' : '../..',
);

export function builtFile(name: string): string {
  return path.join(packageRoot, 'dist', name);
}
