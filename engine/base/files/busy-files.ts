// Windows cannot replace a file while any program has it open: Excel for hours, a virus scanner for a moment.
import { constants } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from './file-errors';

/** libuv's UV_FS_O_EXLOCK, which Node does not name: share the file with nobody. */
const EXCLUSIVE = 0x1000_0000;
const CHECK_PATIENCE_MS = 1000;
const RENAME_PATIENCE_MS = 5000;
const PAUSE_MS = 50;

async function retrying(patienceMs: number, codes: string[], work: () => Promise<void>): Promise<void> {
  for (const deadline = Date.now() + patienceMs; ; await sleep(PAUSE_MS)) {
    try {
      return await work();
    } catch (error) {
      const mayPass = process.platform === 'win32' && codes.includes(errorCode(error) ?? '');
      if (!mayPass || Date.now() >= deadline) throw error;
    }
  }
}

/** Fails with EBUSY while another program has the file open. */
export async function checkNotInUse(file: string): Promise<void> {
  if (process.platform !== 'win32') return;
  await retrying(CHECK_PATIENCE_MS, ['EBUSY'], async () =>
    (await open(file, constants.O_WRONLY | EXCLUSIVE)).close(),
  );
}

export async function renamePatiently(from: string, to: string): Promise<void> {
  try {
    await retrying(RENAME_PATIENCE_MS, ['EPERM', 'EACCES', 'EBUSY'], () => rename(from, to));
  } catch (error) {
    // A rename says "permission denied" also of a file that is only in use.
    const cause = await checkNotInUse(to).catch((found: unknown) => found);
    throw errorCode(cause) === 'EBUSY' ? cause : error;
  }
}
