import type { ReadOptions } from './read-options';
import type { ConnectOptions } from './source';

/** A database file, or a text or dBase file or a folder of them. */
export interface FileSource {
  path: string;
  /** The name of a format. Left out, it follows from the file's name and first bytes. */
  kind?: string;
  read?: ReadOptions;
}

/** A source as users give it: what `ConnectOptions` takes, or a file in the place of a DSN. */
export interface SourceRequest extends Omit<ConnectOptions, 'source'> {
  source: string | FileSource;
}
