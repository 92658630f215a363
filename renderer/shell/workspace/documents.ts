import type { SavedDocument } from '../../../shared/contract/services/workspace';
import { createModel, disposeText, modelOf } from '../editor/editors';
import { keepText } from './autosave';
import { activateDocument, addPanel, removePanel, type SplitDirection } from './dock';
import {
  activeDocumentId,
  allDocuments,
  documentData,
  documentOf,
  updateDocument,
  useWorkspace,
} from './store';
import { viewOf } from './views';

/** The model's version that equals the file. Undoing back to it makes the document unmodified again. */
const savedVersions = new Map<string, number>();
const closeListeners: ((documentId: string) => void)[] = [];
const openListeners: ((documentId: string, openedFrom: string | undefined) => void)[] = [];

/** The saved query that a document without a file stands for. */
export const savedQueryName = documentData<string>('savedQuery');

function refreshModified(id: string): void {
  const document = documentOf(id);
  if (!document) return;
  const model = modelOf(id);
  const isModified =
    document.file || savedQueryName.get(id) !== undefined
      ? model.getAlternativeVersionId() !== savedVersions.get(id)
      : model.getValueLength() > 0;
  if (isModified !== document.isModified) updateDocument(id, { isModified });
}

/** @param version Undefined if no version of the text is on disk. */
export function markSaved(id: string, version: number | undefined): void {
  if (version === undefined) savedVersions.delete(id);
  else savedVersions.set(id, version);
  refreshModified(id);
}

/** Gives a document its model and its place in the store, but no tab yet. */
export function loadDocument(
  document: SavedDocument,
  text: string,
  { isStored }: { isStored: boolean },
): void {
  const { id } = document;
  const model = createModel(id, text);
  useWorkspace.setState(({ documents }) => ({ documents: { ...documents, [id]: document } }));
  markSaved(id, document.isModified ? undefined : model.getAlternativeVersionId());
  model.onDidChangeContent(() => refreshModified(id));
  keepText(id, model, { isStored });
}

function freeTitle(): string {
  const titles = new Set(allDocuments().map(({ title }) => title));
  let number = 1;
  while (titles.has(`Query ${number}`)) number++;
  return `Query ${number}`;
}

interface NewDocument extends Partial<Pick<SavedDocument, 'title' | 'file' | 'data'>> {
  text?: string;
  /** Opens it in a new split instead of as a tab. */
  beside?: SplitDirection;
}

/** Opens a document, makes it the active one, and returns its id. */
export function newDocument({
  text = '',
  title = freeTitle(),
  file,
  data = {},
  beside,
}: NewDocument = {}): string {
  const id = crypto.randomUUID();
  const openedFrom = activeDocumentId();
  loadDocument({ id, title, file, isModified: false, data }, text, { isStored: false });
  addPanel(id, beside);
  activateDocument(id);
  for (const listener of openListeners) listener(id, openedFrom);
  return id;
}

/** Where text for a document goes: its own editor, brought to the front, or a new one if it has none. */
export function editorDocumentFor(id: string | undefined): string {
  if (id === undefined || viewOf(id)) return newDocument();
  activateDocument(id);
  return id;
}

/** Closes it without a question. */
export function discardDocument(id: string): void {
  if (!documentOf(id)) return;
  removePanel(id);
  useWorkspace.setState(({ documents: { [id]: _, ...documents } }) => ({ documents }));
  for (const listener of closeListeners) listener(id);
  savedVersions.delete(id);
  disposeText(id);
  const next = activeDocumentId();
  if (next) activateDocument(next);
}

/** Not called for restored documents. `openedFrom` was active before. */
export function onDocumentOpened(
  listener: (documentId: string, openedFrom: string | undefined) => void,
): void {
  openListeners.push(listener);
}

export function onDocumentClosed(listener: (documentId: string) => void): void {
  closeListeners.push(listener);
}
