import { create } from 'zustand';
import type { ResultSummary } from '../../shared/contract/results/result';
import type { ViewRequest, ViewSummary } from '../../shared/contract/results/view';
import type { DiagnosticEntry, OutputLine, RunStatus } from '../../shared/contract/run';
import { documentOf } from '../shell/workspace';
import type { ColumnLayout } from './grid/layout';
import type { ResultOwner } from './results/result-owner';

export const OUTPUT_TAB = 'output';
export const DIAGNOSTICS_TAB = 'diagnostics';
export const plainView: ViewRequest = { sort: [], filters: [], search: '' };

export interface ResultTab extends ResultSummary {
  number: number;
  isPinned: boolean;
  /** What the user asked for. It differs from `shown.view` while the rows are being arranged. */
  view: ViewRequest;
  shown: { view: ViewRequest; summary: ViewSummary | null };
  /** Left out until the user hides, freezes or moves a column. */
  layout?: ColumnLayout;
  owner?: ResultOwner;
  /** Rows on the owner's earlier pages. */
  rowsBefore?: number;
  /** A new object whenever the owner has changed the values. */
  revision?: object;
  hasAskedForTypes?: boolean;
}

export interface Run extends RunStatus {
  id: string;
  connectionId: string;
  /** The editor's version that the positions refer to. Null for SQL that came from elsewhere. */
  textVersion: number | null;
  /** The number of its first result, which follows those of the pinned ones. */
  firstNumber: number;
  /** When `elapsedMs` was reported, so that the clock can go on from there. */
  reportedAt: number;
}

/** What a document shows below its editor. None of it outlives the window. */
export interface Session {
  login: { name: string; rowsRead: number } | null;
  run: Run | null;
  /** From a Stop until the driver has given way. */
  isStopping: boolean;
  results: ResultTab[];
  output: OutputLine[];
  droppedLines: number;
  diagnostics: (DiagnosticEntry & { key: number })[];
  droppedDiagnostics: number;
  activeTab: string;
}

const emptySession: Session = {
  login: null,
  run: null,
  isStopping: false,
  results: [],
  output: [],
  droppedLines: 0,
  diagnostics: [],
  droppedDiagnostics: 0,
  activeTab: OUTPUT_TAB,
};

export const useSessions = create<Record<string, Session | undefined>>(() => ({}));

export function sessionOf(documentId: string): Session {
  return useSessions.getState()[documentId] ?? emptySession;
}

export function useSession<T>(documentId: string, pick: (session: Session) => T): T {
  return useSessions((sessions) => pick(sessions[documentId] ?? emptySession));
}

/** Does nothing once the document is closed. */
export function updateSession(documentId: string, change: Partial<Session>): void {
  if (!documentOf(documentId)) return;
  useSessions.setState({ [documentId]: { ...sessionOf(documentId), ...change } });
}

export function removeSession(documentId: string): void {
  useSessions.setState(({ [documentId]: _gone, ...others }) => others, true);
}

export function isRunning({ run }: Session): boolean {
  return run?.phase === 'running' || run?.phase === 'stopping';
}

export function isBusy(session: Session): boolean {
  return (
    isRunning(session) ||
    session.login !== null ||
    session.results.some(({ status }) => status === 'fetching')
  );
}

/** The result on show, or while another tab is, the latest. */
export function currentResult({ results, activeTab }: Session): ResultTab | undefined {
  return results.find(({ id }) => id === activeTab) ?? results.at(-1);
}
