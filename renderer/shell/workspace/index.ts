export { addCloseGuard, quit } from './closing';
export { activateDocument } from './dock';
export { discardDocument, newDocument, onDocumentClosed, onDocumentOpened } from './documents';
export {
  activeDocumentId,
  allDocuments,
  documentData,
  documentOf,
  useActiveDocumentId,
  useDocument,
  useWorkspace,
  workspaceData,
} from './store';
