import type { ResultSummary } from '../../shared/results/result';
import { currentResult, sessionOf, updateSession } from './session';

export { connectionOf, openConnections, useConnection, useConnections } from './connections';
export { documentProfile, ensureConnected } from './connect/connect';
export { addResultAction, addResultsTab } from './contributions';
export { registerDocuments } from './register';
export { runSql } from './running/run';
export { useSessions } from './session';

/** The result on show in a document, or else its latest. It changes with `useSessions`. */
export function currentResultOf(documentId: string): ResultSummary | undefined {
  return currentResult(sessionOf(documentId));
}

export function selectResultsTab(documentId: string, tabId: string): void {
  updateSession(documentId, { activeTab: tabId });
}
