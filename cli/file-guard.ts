import type { NamedFiles } from '../engine/base/files/same-file';
import type { QuerySource } from './attach-options';
import type { Options } from './options';

/** The files that a source is, or that SQL over a folder names. */
export async function sourceFiles({ source, attached }: QuerySource, sql: string[]): Promise<NamedFiles> {
  if (attached) {
    const { attachedFiles } = await import('../engine/sources/tables/attach');
    return (await attachedFiles([...attached.values()], sql.join('\n'))).map((file) => ['the source', file]);
  }
  if (typeof source === 'string') return [];
  const { filesReadBy } = await import('../engine/sources/files-read');
  return (await filesReadBy(source, sql)).map((file) => ['the source', file]);
}

/** The files that these options name. */
export function optionFiles(options: Options, names: string[]): NamedFiles {
  return names.flatMap((name) => options.values(name).map((file): NamedFiles[number] => [`--${name}`, file]));
}
