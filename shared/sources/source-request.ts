import type { ReadOptions } from './read-options';
import type { ConnectOptions } from './source';

const FILE_KINDS = ['sqlite', 'access', 'text', 'dbase'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** A database file, or a text or dBase file or a folder of them. */
export interface FileSource {
  path: string;
  /** Left out, it follows from the name and the first bytes. */
  kind?: FileKind;
  read?: ReadOptions;
}

/** A source as users give it: what `ConnectOptions` takes, or a file in the place of a DSN. */
export interface SourceRequest extends Omit<ConnectOptions, 'source'> {
  source: string | FileSource;
}

export const FILE_EXTENSIONS: Record<FileKind, string[]> = {
  sqlite: ['sqlite', 'sqlite3', 'db', 'db3'],
  access: ['mdb', 'accdb'],
  text: ['csv', 'tsv', 'tab', 'txt', 'asc'],
  dbase: ['dbf'],
};

export function kindByExtension(name: string): FileKind | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '';
  return FILE_KINDS.find((kind) => FILE_EXTENSIONS[kind].includes(extension));
}
