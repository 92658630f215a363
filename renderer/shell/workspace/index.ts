export { addCloseGuard, quit } from './closing';
export { activateDocument } from './dock';
export {
  discardDocument,
  editorDocumentFor,
  newDocument,
  onDocumentClosed,
  onDocumentOpened,
} from './documents';
export {
  activeDocumentId,
  allDocuments,
  documentData,
  documentOf,
  updateDocument,
  useActiveDocumentId,
  useDocument,
  useWorkspace,
  workspaceData,
} from './store';
export { saveWorkspace } from './autosave';
export { addDocumentView, companion, useBrowsedDocumentId, viewOf } from './views';
