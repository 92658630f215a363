import type { FileSource } from '../../shared/sources/source-request';
import { fileTablesIn } from './file-engines/file-engine';
import { locateSource } from './file-kind';
import { expandGlob } from './glob';
import { filesNamed, listSourceFiles } from './source-files';

/** The source itself, and of a folder the files that the SQL names. */
export async function filesReadBy(source: FileSource, sql: string[]): Promise<string[]> {
  // A source that cannot be read gets its message when it is opened.
  const located = await locateSource(source).catch(() => undefined);
  if (located?.isGlob) return expandGlob(located.path);
  if (!located?.isFolder) return [source.path];
  const files = await listSourceFiles(located);
  return sql.flatMap(fileTablesIn).flatMap(({ name }) => filesNamed(files, name).map((file) => file.path));
}
