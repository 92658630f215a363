import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { ResultSummary } from '../../shared/contract/results/result';
import type { DoctorSource } from '../../shared/contract/services/doctor';
import type { ReadOptions } from '../../shared/sources/read-options';
import type { TableName } from '../../shared/values/table';
import type { MenuEntry } from '../kit/ui';

interface ExtraTab {
  id: string;
  label: string;
  /** It shows what the latest run gave, so it stays in front when another starts. */
  followsRuns?: boolean;
  Content: ComponentType<{ documentId: string }>;
}

type ResultAction = ComponentType<{ result: ResultSummary }>;

/** What a table menu was opened on. */
export interface TableSelection {
  documentId: string;
  tables: TableName[];
  /** Set when one table or view is meant. */
  only?: { table: TableName; isView: boolean };
}

/** Entries of the section `rows` stand with Generate, and those of `source` with Refresh. */
interface TableAction {
  section: 'rows' | 'source';
  entryFor(selection: TableSelection): MenuEntry | false | undefined;
}

/** The parts of the connection dialog that features bring. */
interface ConnectionTools {
  askDoctor?(source: DoctorSource): Promise<void>;
  /** Undefined when the user cancels. */
  editReadOptions?(path: string, read?: ReadOptions): Promise<ReadOptions | undefined>;
}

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

const tableActions: TableAction[] = [];

/** Adds an entry to the menu of Table Lookup. */
export function addTableAction(section: TableAction['section'], entryFor: TableAction['entryFor']): void {
  tableActions.push({ section, entryFor });
}

export function tableMenuEntries(section: TableAction['section'], selection: TableSelection): MenuEntry[] {
  return tableActions.flatMap((action) => (action.section === section && action.entryFor(selection)) || []);
}

export const connectionTools: ConnectionTools = {};

export function addConnectionTools(tools: ConnectionTools): void {
  Object.assign(connectionTools, tools);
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
