import { readdir, rename, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type {
  RestoredWorkspace,
  SavedDocument,
  TextEdit,
  WorkspaceState,
} from '../../../shared/contract/services/workspace';
import { removeLeftovers } from '../../base/files/leftovers';
import { setAside } from '../../base/settings/store';
import { Turns } from '../../base/turns';
import { Journal } from './journal';
import { Slot } from './slot';

// One queue for the process: a page that reloads then finds its slot released by the page before.
const turns = new Turns();

/** Keeps one window's documents and layout on disk. */
export class Workspace {
  private readonly root: string;
  private slot: Slot | undefined;
  /** The documents that the window last said it has. Only a text that leaves this list is removed. */
  private listed: string[] = [];
  private readonly journals = new Map<string, Journal>();

  constructor(
    private readonly settingsFolder: string,
    private readonly report: (message: string) => void,
  ) {
    this.root = path.join(settingsFolder, 'workspaces');
  }

  /** Also takes over the documents of windows that are no longer open, so that no text stays hidden. */
  restore(): Promise<RestoredWorkspace> {
    return turns.run(async () => {
      removeLeftovers(this.settingsFolder);
      const slot = (this.slot ??= await this.firstFreeSlot());
      await this.adoptOthers(slot).catch((error: unknown) => this.report(toErrorData(error).message));
      try {
        return await this.readSlot(slot);
      } catch (error) {
        // What could not be read must not be written over.
        await this.leaveSlot();
        throw error;
      }
    });
  }

  saveState(state: WorkspaceState): Promise<void> {
    return this.write(async (slot) => {
      await slot.store.update(() => state);
      const before = this.listed;
      this.listed = state.documents.map(({ id }) => id);
      for (const id of before.filter((other) => !this.listed.includes(other))) {
        this.journals.delete(id);
        await rm(slot.journalFile(id), { force: true });
      }
    });
  }

  saveText(id: string, text: string): Promise<void> {
    return this.write((slot) => {
      const journal = new Journal(slot.journalFile(id));
      this.journals.set(id, journal);
      return journal.write(text);
    });
  }

  saveEdits(id: string, edits: TextEdit[], length: number): Promise<boolean> {
    return this.write(async () => (await this.journals.get(id)?.append(edits, length)) ?? false);
  }

  close(): Promise<void> {
    return turns.run(() => this.leaveSlot());
  }

  private async leaveSlot(): Promise<void> {
    await this.slot?.release();
    this.slot = undefined;
    this.journals.clear();
  }

  /** After a failure the caller sends everything again. */
  private write<Result>(work: (slot: Slot) => Promise<Result>): Promise<Result> {
    return turns.run(async () => {
      // This window was suspended for long, or its folder was deleted.
      if (this.slot && !(await this.slot.lock.renew())) {
        await this.leaveSlot();
        throw new WorkbenchError('file', "This window's workspace folder was taken over or removed.");
      }
      // For a window that did not restore from it, only a new slot is safe to write to.
      this.slot ??= await this.firstFreeSlot(Math.max(0, ...(await this.slotNumbers())) + 1);
      return work(this.slot);
    });
  }

  private async firstFreeSlot(from = 1): Promise<Slot> {
    for (let number = from; ; number++) {
      const slot = await Slot.take(path.join(this.root, String(number)), this.report);
      if (slot) return slot;
    }
  }

  private async slotNumbers(): Promise<number[]> {
    const names = await readdir(this.root).catch(() => []);
    return names.filter((name) => /^[1-9]\d{0,5}$/.test(name)).map(Number);
  }

  private async adoptOthers(own: Slot): Promise<void> {
    for (const number of await this.slotNumbers()) {
      const other = await Slot.take(path.join(this.root, String(number)), this.report);
      if (!other) continue;
      await moveDocuments(other, own).finally(() => other.release());
      // It stays if it holds something that was set aside.
      await rmdir(other.folder).catch(() => {});
    }
  }

  private async readSlot(slot: Slot): Promise<RestoredWorkspace> {
    const { documents, data } = await slot.store.read();
    const byId = new Map(documents.map((document) => [document.id, document]));
    const texts: Record<string, string> = {};
    for (const id of await slot.journalIds()) {
      const text = await this.readText(slot, id);
      if (text === undefined) continue;
      texts[id] = text;
      if (!byId.has(id)) byId.set(id, recovered(id));
    }
    return { documents: [...byId.values()], data, texts };
  }

  private async readText(slot: Slot, id: string): Promise<string | undefined> {
    const journal = new Journal(slot.journalFile(id));
    const { text, isDamaged } = await journal.read();
    this.journals.set(id, journal);
    if (!isDamaged) return text;
    await setAside(journal.file, this.report);
    if (!text) return undefined;
    await journal.write(text);
    return text;
  }
}

function recovered(id: string): SavedDocument {
  return { id, title: 'Recovered', isModified: true, data: {} };
}

/** In this order, a kill at any point leaves each text in one slot or the other. */
async function moveDocuments(from: Slot, to: Slot): Promise<void> {
  const { documents } = await from.store.read();
  if (documents.length > 0) {
    await to.store.update((state) => {
      const kept = state.documents.filter(({ id }) => !documents.some((moved) => moved.id === id));
      return { ...state, documents: [...kept, ...documents] };
    });
  }
  for (const id of await from.journalIds()) await rename(from.journalFile(id), to.journalFile(id));
  await rm(from.store.file, { force: true });
}
