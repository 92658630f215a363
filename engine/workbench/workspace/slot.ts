import { mkdir, readdir } from 'node:fs/promises';
import path from 'node:path';
import { documentId, type WorkspaceState, workspaceState } from '../../../shared/contract/services/workspace';
import { fileError } from '../../base/files/file-errors';
import { removeLeftovers } from '../../base/files/leftovers';
import { type Lock, tryLock } from '../../base/settings/lock';
import { SettingsStore, type StoreDefinition } from '../../base/settings/store';

const RENEW_MS = 10_000;
const LOCK_LIFE_MS = 60_000;
const JOURNAL_EXTENSION = '.jsonl';

const workspaceStore: StoreDefinition<WorkspaceState> = {
  name: 'workspace',
  version: 1,
  schema: workspaceState,
  initial: () => ({ documents: [], data: {} }),
};

/** One numbered folder of workspaces/. Each open window holds one, so that none writes over another's. */
export class Slot {
  private readonly renewal: NodeJS.Timeout;

  private constructor(
    readonly folder: string,
    readonly store: SettingsStore<WorkspaceState>,
    readonly lock: Lock,
  ) {
    this.renewal = setInterval(() => void lock.renew(), RENEW_MS).unref();
  }

  /** Undefined if another window has it, or a newer version wrote it. */
  static async take(folder: string, report: (message: string) => void): Promise<Slot | undefined> {
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      const store = new SettingsStore(workspaceStore, { folder, report });
      if (await store.isFromNewerVersion()) {
        report(`The workspace in ${folder} is from a newer version of ODBC Workbench, and is left as it is.`);
        return undefined;
      }
      const lock = await tryLock(path.join(folder, 'owner.lock'), LOCK_LIFE_MS);
      if (lock) removeLeftovers(folder);
      return lock && new Slot(folder, store, lock);
    } catch (error) {
      throw fileError('write', folder, error);
    }
  }

  journalFile(id: string): string {
    return path.join(this.folder, id + JOURNAL_EXTENSION);
  }

  async journalIds(): Promise<string[]> {
    return (await readdir(this.folder))
      .filter((name) => name.endsWith(JOURNAL_EXTENSION))
      .map((name) => path.basename(name, JOURNAL_EXTENSION))
      .filter((id) => documentId.safeParse(id).success);
  }

  release(): Promise<void> {
    clearInterval(this.renewal);
    return this.lock.release();
  }
}
