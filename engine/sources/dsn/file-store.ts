import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { isSecretKey, quoteValue } from '../../../shared/sources/connection-string';
import type { DataSource, ListedDsn } from '../../../shared/sources/data-source';
import { fileError } from '../../base/files/file-errors';
import { editIniFile } from '../../base/ini/edit-ini-file';
import { findSection, readIni } from '../../base/ini/ini';
import { fromSection, refuseLongLines } from './ini-store';
import type { DsnStore } from './store';

const SECTION = 'ODBC';

/** Driver managers add this extension to any path that lacks it. */
function dsnFilePath(name: string): string {
  return path.resolve(/\.dsn$/i.test(name) ? name : `${name}.dsn`);
}

function withoutBraces(value: string): string {
  return /^\{(.*)\}$/.exec(value)?.[1]?.replaceAll('}}', '}') ?? value;
}

/** File DSNs. Their lines become a connection string, so values are written as they would be there. */
export class FileStore implements DsnStore {
  /** @param folders Those whose files are listed. */
  constructor(private readonly folders: readonly string[]) {}

  async list(): Promise<ListedDsn[]> {
    const listed: ListedDsn[] = [];
    for (const folder of new Set(this.folders)) {
      const names = (await readdir(folder).catch((): string[] => [])).filter((name) => /\.dsn$/i.test(name));
      for (const name of names.sort()) {
        // Other programs, too, call their files .dsn.
        const found = await this.read(path.join(folder, name)).catch(() => undefined);
        if (found) listed.push({ scope: 'file', name: found.name, driver: found.driver });
      }
    }
    return listed;
  }

  async read(name: string): Promise<DataSource | undefined> {
    const file = dsnFilePath(name);
    if (!existsSync(file)) return undefined;
    const sections = await readIni(file);
    if (sections.length === 0) return undefined;
    const section = findSection(sections, SECTION);
    if (!section) throw new WorkbenchError('file', `${file} is no file DSN: it has no [${SECTION}] section.`);
    const entries = section.entries.map((entry) => ({ ...entry, value: withoutBraces(entry.value) }));
    return fromSection({ scope: 'file', name: file }, { ...section, entries });
  }

  async write({ name, driver, attributes }: DataSource): Promise<void> {
    const entries = [{ key: 'DRIVER', value: driver }, ...attributes].map(({ key, value }) => ({
      key,
      value: quoteValue(value),
    }));
    refuseLongLines(entries);
    const mode = attributes.some(({ key }) => isSecretKey(key)) ? 0o600 : undefined;
    await editIniFile(dsnFilePath(name), (editor) => editor.setSection(SECTION, entries), mode);
  }

  async remove(name: string): Promise<void> {
    await rm(dsnFilePath(name)).catch((error: unknown) => Promise.reject(fileError('write', name, error)));
  }

  fileOf(name: string): string {
    return dsnFilePath(name);
  }
}
