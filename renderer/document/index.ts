import type { ResultSummary } from '../../shared/contract/results/result';
import { currentResult, sessionOf, updateSession } from './session';

export { connectionOf, openConnections, useConnection, useConnections } from './connections';
export { announceCatalogChange, onCatalogChange } from './catalog-changes';
export { ensureConnected } from './connect/connect';
export { documentProfile } from './connect/login';
export {
  addConnectionTools,
  addResultAction,
  addResultsTab,
  addTableAction,
  tableMenuEntries,
} from './contributions';
export { runJob } from './jobs/jobs';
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
export { openTable } from './open-table';
export { useUserKeys } from './user-keys';
export { mayWriteTo } from './running/write-question';
