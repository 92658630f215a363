import { cancelledError } from '../../../shared/base/errors';
import type { Place } from '../../../shared/dialects/dialect';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import type { Secrets } from '../../../shared/sources/connections/secrets';
import { service } from '../../kit/service';
import { documentData } from '../../shell/workspace';
import { documentOf } from '../../shell/workspace/store';
import { loadGrid } from '../grid/load-grid';
import { updateSession } from '../session';

/** The source that a document was last connected to. It comes back after a restart, unconnected. */
export const documentProfile = documentData<ConnectionProfile>('connection');
/** The data of a new document that has its own source, or has yet to get one, and so inherits none. */
export function startingOn(profile: ConnectionProfile | undefined): Record<string, unknown> {
  return { connection: profile };
}

export function hasOwnSource(documentId: string): boolean {
  return 'connection' in (documentOf(documentId)?.data ?? {});
}

/** Kept over a reconnection, so that no statement is committed against the user's expectation. */
const commitsByHand = documentData<true>('manualCommit');

/** Where the document last looked up names, if not where its login does. It is kept like `commitsByHand`. */
export const documentPlace = documentData<{ profileId: string; place: Place }>('place');

const logins = new Map<string, AbortController>();

export interface LoginRequest {
  profile: ConnectionProfile;
  secrets: Secrets;
  keeping: { save?: boolean; savePassword?: boolean };
}

export async function setAutocommit(documentId: string, on: boolean): Promise<void> {
  await service.documents.setAutocommit({ documentId, on });
  commitsByHand.set(documentId, on ? undefined : true);
}

export function cancelLogin(documentId: string): void {
  logins.get(documentId)?.abort();
}

/** Shows the document as connecting while `work` runs. It replaces a login that is under way. */
export async function duringLogin<T>(
  documentId: string,
  name: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  cancelLogin(documentId);
  const login = new AbortController();
  logins.set(documentId, login);
  updateSession(documentId, { login: { name, rowsRead: 0 } });
  void loadGrid();
  try {
    return await work(login.signal);
  } finally {
    if (logins.get(documentId) === login) {
      logins.delete(documentId);
      updateSession(documentId, { login: null });
    }
  }
}

export async function logIn(documentId: string, request: LoginRequest, signal: AbortSignal): Promise<void> {
  if (signal.aborted) throw cancelledError();
  const onProgress = (rowsRead: number): void =>
    updateSession(documentId, { login: { name: request.profile.name, rowsRead } });
  const former = documentPlace.get(documentId);
  const place = former?.profileId === request.profile.id ? former.place : undefined;
  const { profile, info } = await service.documents.connect(
    { documentId, ...request, place },
    { signal, onProgress },
  );
  const isSameSource = documentProfile.get(documentId)?.id === profile.id;
  documentProfile.set(documentId, profile);
  if (!isSameSource || !info.supportsTransactions) commitsByHand.set(documentId, undefined);
  else if (commitsByHand.get(documentId)) await setAutocommit(documentId, false);
}

/** The caller has asked about the former connection. */
export function connect(documentId: string, request: LoginRequest): Promise<void> {
  return duringLogin(documentId, request.profile.name, (signal) => logIn(documentId, request, signal));
}
