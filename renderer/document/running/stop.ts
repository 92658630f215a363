import { service } from '../../kit/service';
import { cancelLogin } from '../connect/login';
import type { ResultRef } from '../results/result-actions';
import { isBusy, sessionOf, updateSession, useSessions } from '../session';

/** Marks the document as stopping for as long as `isGoingOn` holds. */
function awaitStop(documentId: string, isGoingOn: () => boolean): void {
  if (sessionOf(documentId).isStopping || !isGoingOn()) return;
  updateSession(documentId, { isStopping: true });
  const unsubscribe = useSessions.subscribe(() => {
    if (isGoingOn()) return;
    unsubscribe();
    updateSession(documentId, { isStopping: false });
  });
}

export async function stop(documentId: string): Promise<void> {
  if (sessionOf(documentId).login) return cancelLogin(documentId);
  awaitStop(documentId, () => isBusy(sessionOf(documentId)));
  await service.documents.stop({ documentId });
}

export async function stopFetch({ documentId, id }: ResultRef): Promise<void> {
  awaitStop(documentId, () =>
    sessionOf(documentId).results.some((result) => result.id === id && result.status === 'fetching'),
  );
  await service.documents.stopFetch({ resultId: id });
}
