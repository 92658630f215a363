import type { ConnectionProfile } from '../../shared/sources/connections/profile';
import { onEditorCreated, setDocumentDialect } from '../shell/editor';
import { addToSlot } from '../shell/frame';
import { onServiceEvent, service } from '../kit/service';
import { showError } from '../kit/ui';
import { addCloseGuard, documentOf, onDocumentClosed, onDocumentOpened } from '../shell/workspace';
import { ConnectionBanner } from './chrome/ConnectionBanner';
import { DocumentToolbar } from './chrome/DocumentToolbar';
import { Status } from './chrome/Status';
import { TabMark } from './chrome/TabMark';
import { WelcomeOffer } from './chrome/WelcomeOffer';
import { bindDocumentCommands } from './commands';
import { connectTo } from './connect/connect';
import { hasUnfinishedWork, mayGiveUpConnection } from './connect/transaction';
import { connectionOf, setConnection } from './connections';
import { removeResultsTabs } from './contributions';
import { addDiagnostics } from './diagnostics/diagnostics';
import './documents.css';
import { applyProgress } from './results/result-actions';
import { ResultsPane } from './ResultsPane';
import { followEditor } from './running/editor-marks';
import { followQuestion } from './running/questions';
import { applyRunUpdate } from './running/run';
import { removeSession, sessionOf } from './session';
import { cancelLogin, documentPlace, documentProfile, hasOwnSource } from './connect/login';

function listenToService(): void {
  onServiceEvent('documents', 'connection', ({ documentId, state }) => {
    if (!documentOf(documentId)) return;
    if (state) {
      setDocumentDialect(documentId, state.info.dialect);
      const moved = state.hasMoved ? { profileId: state.profile.id, place: state.place } : undefined;
      if (JSON.stringify(moved) !== JSON.stringify(documentPlace.get(documentId)))
        documentPlace.set(documentId, moved);
    }
    setConnection(documentId, state);
  });
  onServiceEvent('documents', 'run', (update) => {
    applyRunUpdate(update);
    followQuestion(update);
  });
  onServiceEvent('documents', 'resultProgress', ({ documentId, resultId: id, ...progress }) =>
    applyProgress({ documentId, id }, progress),
  );
  onServiceEvent('documents', 'diagnostics', ({ documentId, entries }) =>
    addDiagnostics(documentId, entries),
  );
}

/** The source that a document is connected to, or is still logging in to. */
function sourceOf(documentId: string): ConnectionProfile | undefined {
  const own = documentProfile.get(documentId);
  return (
    connectionOf(documentId)?.profile ?? (own?.name === sessionOf(documentId).login?.name ? own : undefined)
  );
}

/** A new document starts on the source of the one it was opened from, with a connection of its own. */
function inheritSource(documentId: string, openedFromId: string | undefined): void {
  const profile = openedFromId && sourceOf(openedFromId);
  if (!profile || hasOwnSource(documentId)) return;
  documentProfile.set(documentId, profile);
  connectTo(documentId, profile).catch((error: unknown) =>
    showError(error, `Cannot connect to ${profile.name}`),
  );
}

function forgetDocument(documentId: string): void {
  cancelLogin(documentId);
  removeSession(documentId);
  removeResultsTabs(documentId);
  setConnection(documentId, null);
  service.documents.closeDocument({ documentId }).catch(showError);
}

export function registerDocuments(): void {
  listenToService();
  bindDocumentCommands();
  addToSlot('toolbar', DocumentToolbar, 10);
  addToSlot('banner', ConnectionBanner);
  addToSlot('pane', ResultsPane);
  addToSlot('tab', TabMark);
  addToSlot('status', Status, 10);
  addToSlot('welcome', WelcomeOffer);
  addCloseGuard({ isNeeded: hasUnfinishedWork, confirm: mayGiveUpConnection });
  onDocumentOpened(inheritSource);
  onDocumentClosed(forgetDocument);
  onEditorCreated(followEditor);
}
