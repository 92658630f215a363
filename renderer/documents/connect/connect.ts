import type { ConnectionProfile } from '../../../shared/connections/profile';
import type { Secrets } from '../../../shared/connections/secrets';
import { cancelledError } from '../../../shared/errors';
import { service } from '../../service';
import { documentData, newDocument } from '../../workspace';
import { connectionOf } from '../connections';
import { loadGrid } from '../grid/load-grid';
import { sessionOf, updateSession, useSessions } from '../session';
import { mayGiveUpConnection } from './transaction';

/** The source that a document was last connected to. It comes back after a restart, unconnected. */
export const documentProfile = documentData<ConnectionProfile>('connection');
/** Kept over a reconnection, so that no statement is committed against the user's expectation. */
const commitsByHand = documentData<true>('manualCommit');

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
async function duringLogin<T>(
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

async function logIn(documentId: string, request: LoginRequest, signal: AbortSignal): Promise<void> {
  if (signal.aborted) throw cancelledError();
  const onProgress = (rowsRead: number): void =>
    updateSession(documentId, { login: { name: request.profile.name, rowsRead } });
  const { profile, info } = await service.documents.connect(
    { documentId, ...request },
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

/** For the given document; without one, the connection gets a new document. */
export async function showConnectionDialog(documentId?: string, profile?: ConnectionProfile): Promise<void> {
  await (await import('./ConnectionDialog')).openConnectionDialog(documentId, profile);
}

/** Connects to a known source, and asks for its password if that is not at hand. */
export async function connectTo(documentId: string, given: ConnectionProfile): Promise<void> {
  const lackingPassword = await duringLogin(documentId, given.name, async (signal) => {
    // The saved form may be newer than the document's, for instance marked read-only since.
    const known = await service.documents.knownConnections();
    const profile = known.find((entry) => entry.profile.id === given.id)?.profile ?? given;
    if ((await service.documents.missingSecrets(profile)).length > 0) return profile;
    await logIn(documentId, { profile, secrets: {}, keeping: {} }, signal);
    return undefined;
  });
  if (lackingPassword) await showConnectionDialog(documentId, lackingPassword);
}

function loginEnded(documentId: string): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = useSessions.subscribe(() => {
      if (sessionOf(documentId).login) return;
      unsubscribe();
      resolve();
    });
  });
}

export async function switchTo(documentId: string, profile: ConnectionProfile): Promise<void> {
  if (await mayGiveUpConnection(documentId)) await connectTo(documentId, profile);
}

/** Connects on demand. False if the user gave up. */
export async function ensureConnected(documentId: string): Promise<boolean> {
  if (sessionOf(documentId).login) await loginEnded(documentId);
  else if (!connectionOf(documentId)) {
    const profile = documentProfile.get(documentId);
    await (profile ? connectTo(documentId, profile) : showConnectionDialog(documentId));
  }
  return connectionOf(documentId) !== undefined;
}

export async function disconnect(documentId: string): Promise<void> {
  if (await mayGiveUpConnection(documentId)) await service.documents.disconnect({ documentId });
}

export async function openDocumentOn(
  profile: ConnectionProfile,
  start: { text?: string; title?: string } = {},
): Promise<void> {
  const documentId = newDocument(start);
  documentProfile.set(documentId, profile);
  await connectTo(documentId, profile);
}
