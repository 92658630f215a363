import { toast } from '../kit/ui/toasts';
import { bindCommands } from '../shell/commands';
import { disconnect, showConnectionDialog, switchTo } from './connect/connect';
import { documentProfile, setAutocommit } from './connect/login';
import { openSample } from './connect/sample';
import { endTransaction, settleTransaction } from './connect/transaction';
import { connectionOf, useConnections } from './connections';
import { fetchRows } from './results/result-actions';
import { statementAtCursor } from './running/editor-marks';
import { runEditorText } from './running/run';
import { stop } from './running/stop';
import { currentResult, isBusy, isRunning, sessionOf, useSessions } from './session';

const canRun = (id: string): boolean => !isRunning(sessionOf(id));
const isIdle = (id: string): boolean => !isBusy(sessionOf(id));
const canEndTransaction = (id: string): boolean => isIdle(id) && !!connectionOf(id)?.inTransaction;

async function toggleAutocommit(id: string): Promise<void> {
  const { autocommit } = connectionOf(id)!;
  if (await settleTransaction(id)) await setAutocommit(id, !autocommit);
}

/** With no statement there, the results stay as they are. */
async function runAtCursor(id: string): Promise<void> {
  if (statementAtCursor(id) === 'none') toast('No statement is at the cursor.');
  else await runEditorText(id, 'part');
}

export function bindDocumentCommands(): void {
  bindCommands(
    {
      // A document that is connected keeps its connection, and the new one gets a document of its own.
      'sql.connect': { run: (id) => showConnectionDialog(connectionOf(id) ? undefined : id) },
      'sql.reconnect': {
        run: (id) => switchTo(id, documentProfile.get(id)!),
        enabled: (id) => documentProfile.get(id) !== undefined && !sessionOf(id).login,
      },
      'sql.disconnect': { run: disconnect, enabled: (id) => useConnections.getState()[id] !== undefined },
      'sql.run': { run: runAtCursor, enabled: canRun },
      'sql.runAll': { run: (id) => runEditorText(id, 'all'), enabled: canRun },
      'sql.stop': { run: stop, enabled: (id) => !isIdle(id) },
      'sql.fetchAll': {
        run: (id) => fetchRows(currentResult(sessionOf(id))!),
        enabled: (id) => currentResult(sessionOf(id))?.status === 'more',
      },
      'sql.autocommit': {
        run: toggleAutocommit,
        enabled: (id) => isIdle(id) && !!connectionOf(id)?.info.supportsTransactions,
        checked: (id) => connectionOf(id)?.autocommit ?? true,
      },
      'sql.commit': {
        run: (documentId) => endTransaction(documentId, 'commit'),
        enabled: canEndTransaction,
      },
      'sql.rollback': {
        run: (documentId) => endTransaction(documentId, 'rollback'),
        enabled: canEndTransaction,
      },
      'sql.history': { run: async (id) => (await import('./running/HistoryDialog')).showHistory(id) },
      'help.sample': { run: openSample },
    },
    [useSessions, useConnections],
  );
}
