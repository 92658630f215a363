import { existsSync } from 'node:fs';
import { reworded, WorkbenchError } from '../../../shared/base/errors';
import type { Attribute } from '../../../shared/sources/connection-string';
import type { DataSource, DsnAddress, ListedDsn } from '../../../shared/sources/data-source';
import { editIniFile } from '../../base/ini/edit-ini-file';
import { findEntry, findSection, type IniSection, isSameName, parseIni, readIni } from '../../base/ini/ini';
import type { IniEditor } from '../../base/ini/ini-editor';
import type { DsnStore } from './store';

/** Some programs find DSNs only through this section. */
const INDEX = 'ODBC Data Sources';
/** unixODBC cuts a longer line in two. */
const MAX_LINE_BYTES = 998;

export function isReservedName(name: string): boolean {
  return isSameName(name, INDEX) || isSameName(name, 'ODBC');
}

export function fromSection(address: DsnAddress, section: IniSection): DataSource {
  return {
    ...address,
    driver: findEntry(section, 'Driver')?.value ?? '',
    attributes: section.entries
      .filter((entry) => !isSameName(entry.key, 'Driver') && findEntry(section, entry.key) === entry)
      .map(({ key, value }) => ({ key, value })),
  };
}

export function refuseLongLines(attributes: readonly Attribute[]): void {
  const long = attributes.find(({ key, value }) => Buffer.byteLength(`${key}=${value}`) > MAX_LINE_BYTES);
  if (!long || process.platform === 'win32') return;
  throw new WorkbenchError(
    'data',
    `${long.key.slice(0, 40)} is too long: unixODBC reads at most ${MAX_LINE_BYTES} bytes of a line.`,
  );
}

function updateIndex(editor: IniEditor, name: string, driver: string | undefined): void {
  const index = findSection(parseIni(editor.text), INDEX);
  if (!index) return;
  const others = index.entries.filter(({ key }) => !isSameName(key, name));
  editor.setSection(INDEX, driver === undefined ? others : [...others, { key: name, value: driver }]);
}

/**
 * User or system DSNs in the file that unixODBC names. Its own writer is not used: that drops every
 * comment of the file, breaks long lines, and leaves half a file when it is interrupted.
 */
export class IniStore implements DsnStore {
  constructor(
    private readonly file: string,
    private readonly scope: 'user' | 'system',
  ) {}

  async list(): Promise<ListedDsn[]> {
    return (await this.readAll()).map(({ scope, name, driver }) => ({ scope, name, driver }));
  }

  async read(name: string): Promise<DataSource | undefined> {
    return (await this.readAll()).find((other) => isSameName(other.name, name));
  }

  async write({ name, driver, attributes }: DataSource): Promise<void> {
    const entries = [{ key: 'Driver', value: driver }, ...attributes];
    const stored = (await this.read(name))?.attributes ?? [];
    refuseLongLines(
      entries.filter(({ key, value }) => !stored.some((old) => old.key === key && old.value === value)),
    );
    await this.edit((editor) => {
      editor.setSection(name, entries);
      updateIndex(editor, name, driver);
    });
  }

  remove(name: string): Promise<void> {
    return this.edit((editor) => {
      editor.removeSection(name);
      updateIndex(editor, name, undefined);
    });
  }

  fileOf(): string {
    return this.file;
  }

  private async readAll(): Promise<DataSource[]> {
    const sections = existsSync(this.file) ? await readIni(this.file) : [];
    return sections
      .filter(
        (section) =>
          section.name && !isReservedName(section.name) && findSection(sections, section.name) === section,
      )
      .map((section) => fromSection({ scope: this.scope, name: section.name }, section));
  }

  private async edit(change: (editor: IniEditor) => void): Promise<void> {
    await editIniFile(this.file, change, this.scope === 'user' ? 0o600 : 0o644).catch((error: unknown) => {
      const advice = ' Changing a system DSN takes an administrator’s rights (sudo); a user DSN does not.';
      throw reworded(error, (message) =>
        this.scope === 'system' && /permission denied/.test(message) ? message + advice : message,
      );
    });
  }
}
