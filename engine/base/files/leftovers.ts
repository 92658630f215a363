import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import path from 'node:path';
import { errorCode } from './file-errors';

// A temporary name holds its owner's machine and process id. After a kill, the next process can
// then tell what is abandoned, also in a folder that several machines share.
const ownerPrefix = `odbcwb-${hostname().replace(/\W/g, '_').slice(0, 40)}-`;

export function temporaryName(): string {
  return `${ownerPrefix}${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

/** Removes the temporary files and folders of ours in `folder` whose process is gone. */
export function removeLeftovers(folder: string = tmpdir()): void {
  const pattern = new RegExp(`^\\.?${ownerPrefix}(\\d+)-\\w+(\\.tmp)?$`);
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch {
      // Another user's leftovers, or a folder that cannot be listed, are no reason to stop.
    }
  };
  attempt(() => {
    for (const name of readdirSync(folder)) {
      const owner = pattern.exec(name)?.[1];
      if (owner && !isRunning(Number(owner)))
        attempt(() => rmSync(path.join(folder, name), { recursive: true }));
    }
  });
}

let ownFolder: string | undefined;

/** This process's private temporary folder. It goes when the process ends, or else at the next start. */
export function temporaryFolder(): string {
  if (ownFolder === undefined) {
    removeLeftovers();
    const folder = mkdtempSync(path.join(tmpdir(), temporaryName()));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
    ownFolder = folder;
  }
  return ownFolder;
}
