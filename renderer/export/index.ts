import { bindCommands } from '../commands';
import { addResultAction, connectionOf, useConnections, useSessions } from '../documents';
import { addToSlot } from '../frame';
import { confirm } from '../ui';
import { addCloseGuard, onDocumentClosed } from '../workspace';
import { openCopyDialog, openExportDialog } from './entries';
import { JobBars } from './JobBars';
import { dismissJob, isRunning, jobsOf, stopJob } from './jobs';
import { currentOrigin } from './origins';
import { ResultButtons } from './ResultButtons';

export function registerExport(): void {
  addToSlot('banner', JobBars);
  addResultAction(ResultButtons);
  const hasResult = (documentId: string): boolean => currentOrigin(documentId) !== undefined;
  bindCommands(
    {
      'export.result': {
        run: (documentId) => openExportDialog(currentOrigin(documentId)!),
        enabled: hasResult,
      },
      'export.copyToConnection': {
        run: (documentId) => openCopyDialog([currentOrigin(documentId)!]),
        enabled: hasResult,
      },
      'export.commandLine': {
        run: async (documentId) => (await import('./command-line')).copyAsCommandLine(documentId),
        enabled: (documentId) => connectionOf(documentId) !== undefined,
      },
    },
    [useSessions, useConnections],
  );
  addCloseGuard({
    isNeeded: (documentId) => jobsOf(documentId).some(isRunning),
    confirm: (documentId) =>
      confirm({
        title: 'Stop the work in progress?',
        message: `${jobsOf(documentId).find(isRunning)?.label ?? 'It'} has not finished. The unfinished part is taken back.`,
        action: 'Stop and close',
        danger: true,
      }),
  });
  onDocumentClosed((documentId) => {
    for (const job of jobsOf(documentId)) {
      stopJob(job);
      dismissJob(job);
    }
  });
}
