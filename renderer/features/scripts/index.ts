import { lazy } from 'react';
import type { PanelEvent } from '../../../shared/sql/scripts/events';
import { addResultsTab, selectResultsTab } from '../../document';
import { onServiceEvent, service } from '../../kit/service';
import { bindCommands } from '../../shell/commands';
import { addToolPanel, isToolPanelOpen, toggleToolPanel } from '../../shell/frame';
import { documentOf, onDocumentClosed, quit } from '../../shell/workspace';
import { emptyView, withEvents } from './script-view';
import { useScriptViews } from './store';

const VARIABLES_PANEL = 'variables';
const timingsTab = {
  id: 'timings',
  label: 'Timings',
  followsRuns: true,
  Content: lazy(() => import('./TimingsPane')),
};

function follow(documentId: string, events: PanelEvent[]): void {
  if (!documentOf(documentId)) return;
  const before = useScriptViews.getState()[documentId] ?? emptyView;
  useScriptViews.setState({ [documentId]: withEvents(before, events) });
  const isNewRun =
    events.some(({ type }) => type === 'run-start') || before.series.every((one) => one.isFromEarlierRun);
  // Only a run's first :repeat brings the chart forward; after that the user's choice of tab stands.
  if (!isNewRun || !events.some(({ type }) => type === 'repeat-start')) return;
  addResultsTab(documentId, timingsTab);
  selectResultsTab(documentId, timingsTab.id);
}

export function registerScripts(): void {
  addToolPanel({
    id: VARIABLES_PANEL,
    title: 'Variables',
    Component: lazy(() => import('./VariablesPanel')),
  });
  bindCommands({
    'scripts.variables': {
      run: () => toggleToolPanel(VARIABLES_PANEL),
      checked: () => isToolPanelOpen(VARIABLES_PANEL),
    },
  });
  onServiceEvent('scripts', 'progress', ({ documentId, events }) => follow(documentId, events));
  onServiceEvent('scripts', 'exit', ({ hasFailed }) => {
    void quit({ askAboutUnsavedText: true, exitCode: hasFailed ? 1 : 0 });
  });
  onDocumentClosed((documentId) => {
    useScriptViews.setState(({ [documentId]: _closed, ...others }) => others, true);
    // If the service is gone, so are the variables.
    service.scripts.forget({ documentId }).catch(() => {});
  });
}
