import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import type { Platform } from '../../engine/workbench/service/platform';
import { ServiceSession } from '../../engine/workbench/service/session';
import { ServiceClient } from '../../shared/contract/transport/client';

/** A folder that goes when the running test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'test-scratch-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** The whole service behind its real client, as one window has it, until the running test ends. */
export function startService({ folder = scratchFolder(), platform = {} as Partial<Platform> } = {}) {
  let toClient: (frame: Uint8Array) => void;
  const session = new ServiceSession(
    { keychain: async () => undefined, takeOpenRequest: () => undefined, quit: () => {}, ...platform },
    (frame) => queueMicrotask(() => toClient(frame)),
    folder,
  );
  const client = new ServiceClient({
    send: (frame) => queueMicrotask(() => session.receive(frame)),
    listen: (receive) => (toClient = receive),
  });
  const notices: string[] = [];
  client.on('app', 'notice', (notice) => notices.push(notice));
  onTestFinished(() => session.dispose());
  return { service: client.calls, on: client.on, session, folder, notices };
}
