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
  /** Why the connection is gone, if it ended without being asked to. */
  lost: string | null;
}
