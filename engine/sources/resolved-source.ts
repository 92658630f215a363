import type { ConnectOptions } from '../../shared/sources/source';
import type { HostProcess } from '../database/connections/host-process';

export interface ReadObserver {
  signal?: AbortSignal;
  /** Something that was guessed or left out, in words for the user. */
  onNotice?: (message: string) => void;
  /** Rows of a text or dBase file that are loaded so far. */
  onProgress?: (rows: number) => void;
}

export interface ResolveOptions extends ReadObserver {
  /** A host to ask for the installed drivers, which saves starting one. It stays usable. */
  host?: HostProcess;
  /** The SQL that will run, where it is known. Of a folder, only the files that it names are then read. */
  sql?: readonly string[];
}

export interface ResolvedSource {
  /** For any number of connections. */
  options: ConnectOptions;
  /** Reads the text or dBase files that `sql` names, if they are not loaded yet or have changed. */
  prepare(sql: string, observer?: ReadObserver): Promise<void>;
  /** `prepare` never has anything to do. */
  needsNoPreparing?: true;
  /** Call it after the last connection has closed. Never fails. */
  dispose(): Promise<void>;
}

export function withoutFiles(options: ConnectOptions): ResolvedSource {
  return { options, needsNoPreparing: true, prepare: async () => {}, dispose: async () => {} };
}
