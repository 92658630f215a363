import type { NamedFiles } from '../engine/base/files/same-file';
import type { SourceRequest } from '../shared/sources/source-request';
import type { Options } from './options';

/** The files that a source is, or that SQL over a folder names. */
export async function sourceFiles({ source }: SourceRequest, sql: string[]): Promise<NamedFiles> {
  if (typeof source === 'string') return [];
  const { filesReadBy } = await import('../engine/sources/files-read');
  return (await filesReadBy(source, sql)).map((file) => ['the source', file]);
}

/** The files that these options name. */
export function optionFiles(options: Options, names: string[]): NamedFiles {
  return names.flatMap((name) => options.values(name).map((file): NamedFiles[number] => [`--${name}`, file]));
}
