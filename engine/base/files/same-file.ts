import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { FILE_KINDS, formats, isDatabaseKind } from '../../../shared/formats';

/** Two spellings of one file have the same device and number, through links and in any case too. */
function identityOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    // Windows ignores the case of a name.
    if (!stats) return process.platform === 'win32' ? path.resolve(file).toLowerCase() : path.resolve(file);
    // Some network file systems number no file.
    return stats.isFile()
      ? stats.ino === 0n
        ? realpathSync.native(file)
        : `${stats.dev}:${stats.ino}`
      : undefined;
  } catch {
    return undefined;
  }
}

/** True also where that cannot be ruled out, since one of them cannot be found. */
export function mayBeSameFile(one: string, other: string): boolean {
  return !existsSync(one) || !existsSync(other) || identityOf(one) === identityOf(other);
}

/** Files by what the user calls them, such as `--outputfile`. */
export type NamedFiles = [role: string, file: string | undefined][];

/** No output may replace an input, or another output. */
export function refuseSameFile(outputs: NamedFiles, inputs: NamedFiles): void {
  const seen = new Map<string, string>();
  for (const entry of [...inputs, ...outputs]) {
    const [role, file] = entry;
    const identity = file === undefined || file === '-' ? undefined : identityOf(file);
    if (identity === undefined) continue;
    if (seen.has(identity) && outputs.includes(entry))
      throw new WorkbenchError(
        'usage',
        `${role} names the same file as ${seen.get(identity)}, which would be overwritten.`,
      );
    seen.set(identity, role);
  }
}

/** A DSN may reach a database by a path that we never see, so a file is judged by what it holds. */
export function refuseDatabaseFile(file: string): void {
  const start = Buffer.alloc(32);
  try {
    if (!statSync(file).isFile()) return;
    const descriptor = openSync(file, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    return;
  }
  const kind = FILE_KINDS.find(
    (each) => isDatabaseKind(each) && formats[each].read.recognises?.(start.toString('latin1')),
  );
  if (kind)
    throw new WorkbenchError(
      'usage',
      `${file} is a database (${formats[kind].label}), which would be overwritten. Name another file.`,
    );
}
