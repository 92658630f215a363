import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { ResultSummary } from '../../shared/results/result';

interface ExtraTab {
  id: string;
  label: string;
  Content: ComponentType<{ documentId: string }>;
}

type ResultAction = ComponentType<{ result: ResultSummary }>;

interface Contributions {
  resultActions: ResultAction[];
  /** By document id. */
  extraTabs: Record<string, ExtraTab[] | undefined>;
}

export const useContributions = create<Contributions>(() => ({ resultActions: [], extraTabs: {} }));

/** Adds buttons to the toolbar of every result. */
export function addResultAction(action: ResultAction): void {
  useContributions.setState(({ resultActions }) => ({ resultActions: [...resultActions, action] }));
}

/** Adds a tab beside one document's results, unless it is there. */
export function addResultsTab(documentId: string, tab: ExtraTab): void {
  const { extraTabs } = useContributions.getState();
  const tabs = extraTabs[documentId] ?? [];
  if (tabs.some(({ id }) => id === tab.id)) return;
  useContributions.setState({ extraTabs: { ...extraTabs, [documentId]: [...tabs, tab] } });
}

export function removeResultsTabs(documentId: string): void {
  useContributions.setState(({ extraTabs: { [documentId]: _gone, ...extraTabs } }) => ({ extraTabs }));
}
