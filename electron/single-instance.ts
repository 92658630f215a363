import { app } from 'electron';
import { readlinkSync, rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { OpenRequest } from '../shared/contract/services/app';

/** The temporary folder of the socket through which a second start finds the first. Windows has none. */
function socketFolder(): string | undefined {
  try {
    return path.dirname(readlinkSync(path.join(app.getPath('userData'), 'SingletonSocket')));
  } catch {
    return undefined;
  }
}

function removeSocketFolder(folder: string): void {
  try {
    for (const name of ['SingletonSocket', 'SingletonCookie', 'SS'])
      rmSync(path.join(folder, name), { force: true });
    rmdirSync(folder);
  } catch {
    // It is gone already, or holds something that is not ours to remove.
  }
}

/** False if the window is open already: `request` has then gone to it. */
export function becomeOnlyInstance(request: OpenRequest, onRequest: (request: OpenRequest) => void): boolean {
  const before = socketFolder();
  if (!app.requestSingleInstanceLock(request)) return false;
  // Chromium leaves it behind after a kill.
  if (before && before !== socketFolder()) removeSocketFolder(before);
  app.on('second-instance', (_event, _argv, _folder, sent) => onRequest(sent as OpenRequest));
  return true;
}
