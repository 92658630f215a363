import { ArrowRightLeft, Download } from 'lucide-react';
import './export.css';
import { bindCommands } from '../../shell/commands';
import { addResultAction, addTableAction, connectionOf, useConnections, useSessions } from '../../document';
import { openCopyDialog, openExportDialog, openMoveDialog } from './entries';
import { currentOrigin } from './origins';
import { ResultButtons } from './ResultButtons';

export function registerExport(): void {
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
      'export.copyDatabase': {
        run: (documentId) => openMoveDialog(documentId),
        enabled: (documentId) => connectionOf(documentId) !== undefined,
      },
      'export.commandLine': {
        run: async (documentId) => (await import('./command-line')).copyAsCommandLine(documentId),
        enabled: (documentId) => connectionOf(documentId) !== undefined,
      },
    },
    [useSessions, useConnections],
  );
  addTableAction(
    'rows',
    ({ documentId, only }) =>
      only && {
        label: 'Export…',
        icon: Download,
        run: () => openExportDialog({ documentId, table: only.table }),
      },
  );
  addTableAction(
    'rows',
    ({ documentId, tables }) =>
      tables.length > 0 && {
        label: 'Copy to another connection…',
        icon: ArrowRightLeft,
        run: () =>
          tables.length > 1
            ? openMoveDialog(documentId, tables)
            : openCopyDialog([{ documentId, table: tables[0]! }]),
      },
  );
}
