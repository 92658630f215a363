import { create } from 'zustand';
import type { SavedDocument } from '../../../shared/contract/services/workspace';

export interface WorkDocument extends SavedDocument {
  /** What happened to the file that the user has yet to decide about. */
  diskChange?: 'changed' | 'missing';
}

interface WorkspaceStore {
  /** In the order in which they were opened. */
  documents: Record<string, WorkDocument>;
  activeId?: string;
  data: Record<string, unknown>;
  isRestored: boolean;
}

export const useWorkspace = create<WorkspaceStore>(() => ({ documents: {}, data: {}, isRestored: false }));

export function activeDocumentId(): string | undefined {
  return useWorkspace.getState().activeId;
}

export function useActiveDocumentId(): string | undefined {
  return useWorkspace((state) => state.activeId);
}

export function documentOf(id: string): WorkDocument | undefined {
  return useWorkspace.getState().documents[id];
}

export function useDocument(id: string | undefined): WorkDocument | undefined {
  return useWorkspace((state) => (id === undefined ? undefined : state.documents[id]));
}

export function allDocuments(): WorkDocument[] {
  return Object.values(useWorkspace.getState().documents);
}

/** Does nothing once the document is closed. */
export function updateDocument(id: string, changes: Partial<WorkDocument>): void {
  useWorkspace.setState((state) => {
    const document = state.documents[id];
    return document ? { documents: { ...state.documents, [id]: { ...document, ...changes } } } : state;
  });
}

interface DocumentData<T> {
  get(documentId: string): T | undefined;
  set(documentId: string, value: T | undefined): void;
  useValue(documentId: string | undefined): T | undefined;
}

/** A JSON value for each document, saved with the workspace in clear. */
export function documentData<T>(key: string): DocumentData<T> {
  return {
    get: (id) => documentOf(id)?.data[key] as T | undefined,
    set: (id, value) => updateDocument(id, { data: { ...documentOf(id)?.data, [key]: value } }),
    useValue: (id) => useWorkspace(({ documents }) => documents[id ?? '']?.data[key] as T | undefined),
  };
}

interface WorkspaceData<T> {
  get(): T;
  set(value: T): void;
  useValue(): T;
}

/** A JSON value for the whole window, saved with the workspace in clear. */
export function workspaceData<T>(key: string, initial: T): WorkspaceData<T> {
  const pick = ({ data }: WorkspaceStore): T => (data[key] as T | undefined) ?? initial;
  return {
    get: () => pick(useWorkspace.getState()),
    set: (value) => useWorkspace.setState(({ data }) => ({ data: { ...data, [key]: value } })),
    useValue: () => useWorkspace(pick),
  };
}
