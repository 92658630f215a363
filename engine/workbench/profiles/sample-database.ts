import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { type ConnectionProfile, newProfile } from '../../../shared/sources/connections/profile';
import { splitScript } from '../../../shared/sql/split';
import { fileError } from '../../base/files/file-errors';
import { removeLeftovers, temporaryName } from '../../base/files/leftovers';
import { packageRoot } from '../../base/installation';
import { openConnection } from '../../database/open';
import { resolveSource } from '../../sources/resolve-source';

async function fill(file: string): Promise<void> {
  const script = await readFile(path.join(packageRoot, 'assets', 'sample.sql'), 'utf8');
  const { options } = await resolveSource({ source: { path: file, kind: 'sqlite' } });
  const connection = await openConnection(options);
  try {
    await connection.setAutocommit(false);
    for (const { text } of splitScript(script, 'sqlite').pieces) await connection.query(text);
    await connection.commit();
  } finally {
    await connection.close();
  }
}

/** The sample database in `folder`. One that is there already is the user's, and stays as it is. */
export async function sampleDatabase(folder: string): Promise<ConnectionProfile> {
  const file = path.join(folder, 'sample.sqlite');
  if (!existsSync(file)) {
    const draft = path.join(folder, `.${temporaryName()}.tmp`);
    try {
      await mkdir(folder, { recursive: true });
      removeLeftovers(folder);
      await writeFile(draft, '');
      await fill(draft);
      await rename(draft, file);
    } catch (error) {
      await rm(draft, { force: true });
      throw fileError('write', file, error);
    }
  }
  return newProfile('sample', { name: 'Sample shop', kind: 'file', source: file, colour: 'green' });
}
