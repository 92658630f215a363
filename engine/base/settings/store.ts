import { readFile, rename } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { WorkbenchError } from '../../../shared/base/errors';
import { errorCode, fileError } from '../files/file-errors';
import { writeWholeFile } from '../files/open-output';
import { Turns } from '../turns';
import { settingsFolder } from './folder';
import { withWriteLock } from './lock';

export interface StoreDefinition<T> {
  /** The file is `NAME.json`, and holds `{ "version": …, "data": … }`. */
  name: string;
  version: number;
  schema: z.ZodType<T>;
  initial(): T;
}

interface StoreOptions {
  folder?: string;
  /** Hears, once each, that a file was set aside or is from a newer version. */
  report(message: string): void;
}

type Contents<T> = { state: 'usable'; data: T } | { state: 'damaged' } | { state: 'newer' };

const envelope = z.object({ version: z.int().positive(), data: z.unknown().optional() });

/** A versioned file in the settings folder, which several instances may share. */
export class SettingsStore<T> {
  readonly file: string;
  private readonly turns = new Turns();
  private hasReportedNewer = false;

  constructor(
    private readonly definition: StoreDefinition<T>,
    private readonly options: StoreOptions,
  ) {
    this.file = path.join(options.folder ?? settingsFolder(), `${definition.name}.json`);
  }

  /** What is on disk now. A missing, damaged or newer file reads as the initial value. */
  read(): Promise<T> {
    return this.turns.run(async () => {
      let contents = await this.load();
      if (contents.state === 'damaged') contents = await this.locked(() => this.loadOrSetAside());
      if (contents.state === 'usable') return contents.data;
      if (!this.hasReportedNewer) this.options.report(this.newerMessage());
      this.hasReportedNewer = true;
      return this.definition.initial();
    });
  }

  async isFromNewerVersion(): Promise<boolean> {
    return (await this.load()).state === 'newer';
  }

  /** `change` gets the latest value, under a lock, so no other instance's change is lost. */
  update(change: (current: T) => T): Promise<T> {
    return this.turns.run(() =>
      this.locked(async () => {
        const contents = await this.loadOrSetAside();
        if (contents.state !== 'usable') throw new WorkbenchError('file', this.newerMessage());
        const data = this.definition.schema.parse(change(contents.data));
        const text = JSON.stringify({ version: this.definition.version, data }, null, 2);
        await writeWholeFile(this.file, `${text}\n`, 0o600);
        return data;
      }),
    );
  }

  private locked<R>(work: () => Promise<R>): Promise<R> {
    return withWriteLock(this.file, work).catch((error: unknown) =>
      Promise.reject(fileError('write', this.file, error)),
    );
  }

  private async load(): Promise<Contents<T>> {
    let text: string;
    try {
      text = await readFile(this.file, 'utf8');
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return { state: 'usable', data: this.definition.initial() };
      throw fileError('read', this.file, error);
    }
    try {
      // Notepad may have added a byte-order mark.
      const { version, data } = envelope.parse(JSON.parse(text.replace(/^\uFEFF/, '')));
      if (version > this.definition.version) return { state: 'newer' };
      return { state: 'usable', data: this.definition.schema.parse(data) };
    } catch {
      return { state: 'damaged' };
    }
  }

  private async loadOrSetAside(): Promise<Contents<T>> {
    const contents = await this.load();
    if (contents.state !== 'damaged') return contents;
    await setAside(this.file, this.options.report);
    return { state: 'usable', data: this.definition.initial() };
  }

  private newerMessage(): string {
    return `${this.file} is from a newer version of ODBC Workbench. This version leaves it as it is, and cannot save changes to it.`;
  }
}

export async function setAside(file: string, report: (message: string) => void): Promise<void> {
  const aside = `${file}.damaged-${new Date().toISOString().replace(/[:.]/g, '-')}`;
  await rename(file, aside);
  report(`${file} is damaged. It was set aside as ${path.basename(aside)}.`);
}
