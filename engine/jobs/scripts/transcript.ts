import { closeSync, openSync, writeFileSync } from 'node:fs';
import { EOL } from 'node:os';
import path from 'node:path';
import { fileError } from '../../base/files/file-errors';
import { refuseDatabaseFile } from '../../base/files/same-file';

/** The file of `:file`. Each line is written at once, so that it is there whatever ends the run. */
export class Transcript {
  private file: { name: string; descriptor: number } | undefined;

  /** @param folder Where relative paths start. */
  constructor(private readonly folder: string) {}

  get isOpen(): boolean {
    return this.file !== undefined;
  }

  open(name: string, append: boolean): void {
    this.close();
    refuseDatabaseFile(path.resolve(this.folder, name));
    try {
      this.file = { name, descriptor: openSync(path.resolve(this.folder, name), append ? 'a' : 'w') };
    } catch (error) {
      throw fileError('write', name, error);
    }
  }

  /** Does nothing while no file is open. */
  write(line: string): void {
    if (!this.file) return;
    const { name, descriptor } = this.file;
    try {
      writeFileSync(descriptor, line + EOL);
    } catch (error) {
      this.close();
      throw fileError('write', name, error);
    }
  }

  close(): void {
    if (this.file) closeSync(this.file.descriptor);
    this.file = undefined;
  }
}
