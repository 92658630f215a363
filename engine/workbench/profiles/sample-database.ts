import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import {
  LOCAL_SAMPLE,
  newProfile,
  type ConnectionProfile,
} from '../../../shared/sources/connections/profile';
import { splitScript } from '../../../shared/sql/split';
import { fileError } from '../../base/files/file-errors';
import { removeLeftovers, temporaryName } from '../../base/files/leftovers';
import { packageRoot } from '../../base/installation';
import { withHost } from '../../database/connections/host-process';
import { installedDrivers } from '../../database/connections/installed';
import { openConnection } from '../../database/open';
import { findDriver } from '../../sources/file-drivers';
import { resolveSource } from '../../sources/resolve-source';

const SAMPLE = { name: 'Sample shop', kind: 'file', colour: 'green' } as const;

const readScript = (): Promise<string> => readFile(path.join(packageRoot, 'assets', 'sample.sql'), 'utf8');

/** The same script for Local SQL, which spells bytes and sums of dates otherwise. */
export async function localSampleScript(): Promise<string> {
  return (await readScript())
    .replace(/\bX('[\dA-F]+')/g, 'from_hex($1)')
    .replace(
      /\bdate(time)?\((.+?), (\(.+?\) \|\| ' \w+')\)/g,
      'CAST($2 AS TIMESTAMP) + CAST($3 AS INTERVAL)',
    );
}

async function fill(file: string): Promise<void> {
  const script = await readScript();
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
  if (!findDriver(await withHost(installedDrivers), 'sqlite'))
    return newProfile('sample', {
      ...SAMPLE,
      name: `${SAMPLE.name} (in memory)`,
      source: LOCAL_SAMPLE,
      isLocal: true,
    });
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
  return newProfile('sample', { ...SAMPLE, source: file });
}
