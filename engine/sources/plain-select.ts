import path from 'node:path';
import { isDatabaseKind } from '../../shared/formats';
import type { SourceRequest } from '../../shared/sources/source-request';
import { quoteName } from '../../shared/sql/names';
import type { FileTable, ScanOptions } from '../formats/file-table';
import { FILE_DIALECT, fileTablesIn } from './file-engines/file-engine';
import { locateSource, type LocatedSource } from './file-kind';
import type { ReadObserver } from './resolved-source';
import { fileNamed, listSourceFiles, openSourceFile } from './source-files';

const plainSelect =
  /^\s*select\s*\*\s*from\s*("(?:[^"]|"")+"|\[[^\]]+\]|`[^`]+`|(?<=\s)[\p{L}\p{M}\d_.]+)\s*(;\s*)?$/iu;

async function locateTableFiles({ source }: SourceRequest): Promise<LocatedSource | undefined> {
  const located = typeof source === 'string' ? undefined : await locateSource(source);
  return located && !isDatabaseKind(located.kind) ? located : undefined;
}

/** The rows of a text or dBase file when `sql` asks for just those. They need no database in between. */
export async function openPlainSelect(
  request: SourceRequest,
  sql: string,
  observer: ReadObserver & Pick<ScanOptions, 'target'> = {},
): Promise<FileTable | undefined> {
  const source = plainSelect.test(sql) ? await locateTableFiles(request) : undefined;
  const file = source && fileNamed(await listSourceFiles(source), fileTablesIn(sql)[0]?.name ?? '');
  return file && openSourceFile(source, file, observer);
}

/** What to run on a single text or dBase file when no SQL is given. */
export async function defaultStatement(request: SourceRequest): Promise<string | undefined> {
  const source = await locateTableFiles(request);
  if (!source || source.isFolder) return undefined;
  const [file, other] = await listSourceFiles(source);
  // The name of a workbook with several sheets brings the message that lists them.
  const name = other && source.read?.sheet === undefined ? path.basename(source.path) : file!.name;
  return `select * from ${quoteName(name, { dialect: FILE_DIALECT })}`;
}
