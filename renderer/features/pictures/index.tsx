// Only the ways in. Each picture's code, and its library, loads when it is first used.
import { ChartColumn, Network, Sigma } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { WorkbenchError } from '../../../shared/base/errors';
import type { ResultSummary } from '../../../shared/contract/results/result';
import type { TableName } from '../../../shared/values/table';
import { currentResultOf, selectResultsTab } from '../../document';
import { ensureConnected } from '../../document/connect/connect';
import { connectionOf, useConnections } from '../../document/connections';
import { addResultAction, addResultsTab, addTableAction } from '../../document/contributions';
import { storedTab } from '../../document/open-table';
import { addColumnAction } from '../../document/results/column-contributions';
import { useGridSelections } from '../../document/results/grid-selection';
import { currentPieces } from '../../document/running/current-pieces';
import { useSessions } from '../../document/session';
import { IconButton } from '../../kit/ui/Button';
import { bindCommands } from '../../shell/commands/registry';
import { showPane } from '../../shell/frame/panels';
import { onDocumentClosed } from '../../shell/workspace/documents';
import { changeSubjects, forgetSubjects, type Subjects } from './subjects';

const tabs = {
  chart: { id: 'chart', label: 'Chart', followsRuns: true, Content: lazy(() => import('./chart/ChartPane')) },
  profile: {
    id: 'profile',
    label: 'Profile',
    followsRuns: true,
    Content: lazy(() => import('./profile/ProfilePane')),
  },
  plan: { id: 'plan', label: 'Plan', Content: lazy(() => import('./plan/PlanPane')) },
};

function show(documentId: string, picture: keyof typeof tabs, subject: Subjects): void {
  changeSubjects(documentId, { ...subject, takesFocus: true });
  showPane(documentId);
  addResultsTab(documentId, tabs[picture]);
  selectResultsTab(documentId, picture);
}

function showChart({ documentId, id }: ResultSummary): void {
  show(documentId, 'chart', { resultId: id });
}

function showProfile({ documentId, id }: ResultSummary, column?: number): void {
  const selection = useGridSelections.getState()[documentId];
  show(documentId, 'profile', {
    resultId: id,
    column: column ?? (selection?.resultId === id ? selection.active.column : 0),
  });
}

/** Of what Run would run. */
async function showPlan(documentId: string): Promise<void> {
  if (!(await ensureConnected(documentId))) return;
  const [piece, second] = currentPieces(documentId, connectionOf(documentId)!.info.dialect);
  if (piece?.kind !== 'statement' || second)
    throw new WorkbenchError('data', 'Put the cursor in the statement to explain, or select just that one.');
  show(documentId, 'plan', { explained: { sql: piece.text } });
}

function ResultButtons({ result }: { result: ResultSummary }): ReactNode {
  return (
    <>
      <IconButton icon={ChartColumn} label="Chart" onClick={() => showChart(result)} />
      <IconButton icon={Sigma} label="Profile the column" onClick={() => showProfile(result)} />
    </>
  );
}

async function showDiagram(documentId: string, tables: TableName[]): Promise<void> {
  await (await import('./diagram/DiagramDialog')).showDiagram(documentId, tables);
}

async function showTableProfile(documentId: string, table: TableName, column?: string): Promise<void> {
  await (await import('./profile/TableProfile')).showTableProfile(documentId, table, column);
}

export function registerPictures(): void {
  addResultAction(ResultButtons);
  addColumnAction((result, column) => ({
    label: 'Profile this column',
    icon: Sigma,
    run() {
      const table = storedTab.get(result.documentId)?.object;
      return table
        ? showTableProfile(result.documentId, table, result.columns[column]!.name)
        : showProfile(result, column);
    },
  }));
  addTableAction(
    'rows',
    ({ documentId, tables }) =>
      tables.length > 0 && {
        label: tables.length === 1 ? 'Diagram with its neighbours' : 'Diagram',
        icon: Network,
        run: () => showDiagram(documentId, tables),
      },
  );
  addTableAction(
    'rows',
    ({ documentId, only }) =>
      only && {
        label: 'Profile the columns…',
        icon: Sigma,
        run: () => showTableProfile(documentId, only.table),
      },
  );
  const hasResult = (documentId: string): boolean => currentResultOf(documentId) !== undefined;
  bindCommands(
    {
      'pictures.plan': { run: showPlan },
      'pictures.chart': { run: (documentId) => showChart(currentResultOf(documentId)!), enabled: hasResult },
      'pictures.profile': {
        run: (documentId) => showProfile(currentResultOf(documentId)!),
        enabled: hasResult,
      },
      'pictures.diagram': {
        run: (documentId) => showDiagram(documentId, []),
        enabled: (documentId) => !!connectionOf(documentId),
      },
    },
    [useSessions, useConnections],
  );
  onDocumentClosed(forgetSubjects);
}
