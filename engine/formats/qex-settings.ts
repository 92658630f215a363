import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import { didYouMean } from '../../shared/base/near-miss';
import { findEntry, findSection, type IniSection, readIni, unquoted } from '../base/ini/ini';

/** The files that exist, in the order in which they are asked. qx is Qex's successor. */
function settingsFiles(): string[] {
  const folders = [process.cwd(), process.env.HOME ?? homedir(), process.env.TEMP];
  return folders
    .flatMap((folder) => (folder ? [path.join(folder, 'qex.ini'), path.join(folder, 'qx.ini')] : []))
    .filter((file) => existsSync(file));
}

/** The source to use when none is given. */
export async function defaultSource(): Promise<string | undefined> {
  const fromEnvironment = process.env.QEXCONNECTION?.trim() || process.env.QXCONNECTION?.trim();
  if (fromEnvironment) return fromEnvironment;
  for (const file of settingsFiles()) {
    const sections = (await readIni(file)).filter(({ name }) => !/^QueryConfig\\/i.test(name));
    const entry = sections
      .map((section) => findEntry(section, 'ConnectionString'))
      .find((found) => found?.value);
    if (entry) return unquoted(entry.value);
  }
  return undefined;
}

/** The section `[QueryConfig\NAME\schema]`, and the file that holds it. */
export async function findConfig(name: string): Promise<{ file: string; section: IniSection }> {
  const heading = `QueryConfig\\${name}\\schema`;
  const files = settingsFiles();
  const known: string[] = [];
  for (const file of files) {
    const sections = await readIni(file);
    const section = findSection(sections, heading);
    if (section) return { file, section };
    known.push(...sections.flatMap((other) => /^QueryConfig\\(.+)\\schema$/i.exec(other.name)?.[1] ?? []));
  }
  throw new WorkbenchError(
    'file',
    files.length === 0
      ? `There is no qex.ini in the working folder, HOME or TEMP to hold [${heading}].`
      : `There is no section [${heading}] in ${files.join(' or ')}.${didYouMean(name, known)}`,
  );
}
