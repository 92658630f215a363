import type { Place } from '../../dialects/dialect';
import type { SourceInfo } from '../source';
import type { ConnectionProfile } from './profile';

/** A document's open connection, as the interface sees it. */
export interface ConnectionState {
  documentId: string;
  /** New with each login, so that what was cached for an earlier one can be told apart. */
  connectionId: string;
  profile: ConnectionProfile;
  info: SourceInfo;
  /** The process that holds the driver. */
  processId: number | undefined;
  /** By the user's choice, or because the source is a copy of text files. */
  readOnly: boolean;
  autocommit: boolean;
  inTransaction: boolean;
  /** The database cannot be asked, so `inTransaction` follows from the words of statements. */
  isTransactionGuessed: boolean;
  /** A transaction was rolled back after an error, and statements that write are refused until the user has answered that. */
  isTransactionLost: boolean;
  /** Where names are looked up now. */
  place: Place;
  /** That is no longer where the login left it. */
  hasMoved: boolean;
  backslashEscapes?: boolean;
  /** Why the connection is gone, if it ended without being asked to. */
  lost: string | null;
}

/** For people to read. */
export function describePlace({ catalog, schema, searchPath }: Place): string {
  const qualified = [catalog?.replace(/^.*[\\/]/, ''), schema].filter(Boolean).join('.');
  return searchPath === undefined
    ? qualified
    : `${qualified} (${searchPath.replace(/^"\$user", /, '') || 'no schema'})`;
}
