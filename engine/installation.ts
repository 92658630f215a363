import path from 'node:path';
import manifest from '../package.json';

export const productName = 'ODBC Workbench';
export const version: string = manifest.version;
/** Filled in by the build. */
export const buildDate: string = process.env.ODBCWB_BUILD_DATE ?? 'from source';

/** This file runs from engine/ in tests and from dist/ when built: both are one level down. */
export const packageRoot: string = path.resolve(__dirname, '..');

export function builtFile(name: string): string {
  return path.join(packageRoot, 'dist', name);
}
