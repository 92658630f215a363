import type { ComponentType } from 'react';
import { documentData, documentOf, useWorkspace } from './store';

interface DocumentView {
  /** Documents whose data has this key are shown by it. */
  key: string;
  View: ComponentType<{ documentId: string }>;
}

const views: DocumentView[] = [];

/** The document with an editor that a view was opened from. The side bar stays on it, and so keeps its place. */
export const companion = documentData<string>('companion');

/** Shows some documents in another way than as an editor over results. */
export function addDocumentView(view: DocumentView): void {
  views.push(view);
}

export function viewOf(documentId: string | undefined): DocumentView['View'] | undefined {
  const data = documentOf(documentId ?? '')?.data;
  return data && views.find(({ key }) => key in data)?.View;
}

/** The document that the side bar is about. */
export function useBrowsedDocumentId(documentId: string | undefined): string | undefined {
  const other = companion.useValue(documentId);
  return useWorkspace(({ documents }) => (other !== undefined && other in documents ? other : documentId));
}
