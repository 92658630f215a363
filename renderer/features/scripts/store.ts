import { create } from 'zustand';
import { service } from '../../kit/service';
import { emptyView, type ScriptView } from './script-view';

/** By document id. */
export const useScriptViews = create<Record<string, ScriptView | undefined>>(() => ({}));

export function useScriptView(documentId: string | undefined): ScriptView {
  return useScriptViews((views) => (documentId && views[documentId]) || emptyView);
}

export async function clearVariables(documentId: string): Promise<void> {
  await service.scripts.forget({ documentId });
  useScriptViews.setState((views) => ({
    [documentId]: { ...emptyView, series: views[documentId]?.series ?? [] },
  }));
}
