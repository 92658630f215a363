import { lazy } from 'react';
import type { DoctorSource } from '../../../shared/contract/services/doctor';
import { addConnectionTools } from '../../document';
import { connectionOf, useConnections } from '../../document/connections';
import { showDialog } from '../../kit/ui';
import { bindCommands } from '../../shell/commands';
import { addToolPanel, isToolPanelOpen, toggleToolPanel } from '../../shell/frame';

const DoctorDialog = lazy(() => import('./doctor/DoctorDialog'));
const InspectorDialog = lazy(() => import('./inspector/InspectorDialog'));
const TracePanel = lazy(() => import('./trace/TracePanel'));

const TRACE_PANEL = 'trace';

/** With a source, such as one that has just failed to connect, it examines that at once. */
async function openDoctor(source?: DoctorSource): Promise<void> {
  await showDialog((close) => <DoctorDialog initial={source} onClose={close} />);
}

export function registerDoctor(): void {
  addConnectionTools({ askDoctor: openDoctor });
  addToolPanel({ id: TRACE_PANEL, title: 'Call trace', Component: TracePanel });
  bindCommands(
    {
      'doctor.doctor': { run: () => openDoctor() },
      'doctor.inspect': {
        run: (documentId) =>
          showDialog((close) => <InspectorDialog documentId={documentId} onClose={close} />),
        enabled: (documentId) => connectionOf(documentId) !== undefined,
      },
      'doctor.trace': {
        run: () => toggleToolPanel(TRACE_PANEL),
        checked: () => isToolPanelOpen(TRACE_PANEL),
      },
    },
    [useConnections],
  );
}
