import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import { service } from '../../kit/service';
import { newDocument } from '../../shell/workspace';
import { connectionOf } from '../connections';
import { sessionOf, useSessions } from '../session';
import { documentProfile, duringLogin, logIn, startingOn } from './login';
import { mayGiveUpConnection } from './transaction';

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
  await connectTo(newDocument({ ...start, data: startingOn(profile) }), profile);
}
