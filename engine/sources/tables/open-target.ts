import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { formats, isDatabaseKind, kindByExtension } from '../../../shared/formats';
import type { ConnectOptions } from '../../../shared/sources/source';
import type { SourceRequest } from '../../../shared/sources/source-request';
import { fileError } from '../../base/files/file-errors';
import { temporaryFolder } from '../../base/files/leftovers';
import { locateSource } from '../file-kind';
import { resolveSource } from '../resolve-source';

/** A database to write to. A file that is not there is made, where an empty one is a database; for a trial, a temporary one is. */
export async function resolveTarget(request: SourceRequest, isTrial: boolean): Promise<ConnectOptions> {
  let { source } = request;
  let made: string | undefined;
  if (typeof source !== 'string') {
    const kind = kindByExtension(source.path);
    if (kind && formats[kind].read.startsEmpty && !existsSync(source.path)) {
      const file = isTrial ? path.join(temporaryFolder(), path.basename(source.path)) : source.path;
      await writeFile(file, '', { flag: 'wx' }).catch((error: unknown) =>
        Promise.reject(fileError('write', file, error)),
      );
      source = { path: file };
      made = file;
    }
    if (!isDatabaseKind((await locateSource(source)).kind))
      throw new WorkbenchError('usage', `${source.path} is no database, so tables cannot be copied into it.`);
  }
  try {
    return (await resolveSource({ ...request, source })).options;
  } catch (error) {
    if (made) await rm(made, { force: true });
    throw error;
  }
}
