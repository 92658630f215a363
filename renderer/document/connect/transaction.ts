import { service } from '../../kit/service';
import { ask, confirm } from '../../kit/ui';
import { toast } from '../../kit/ui/toasts';
import { documentOf } from '../../shell/workspace';
import { connectionOf } from '../connections';
import { isRunning, sessionOf, updateSession, useSessions } from '../session';

export function hasUnfinishedWork(documentId: string): boolean {
  const connection = connectionOf(documentId);
  return connection !== undefined && (connection.inTransaction || isRunning(sessionOf(documentId)));
}

export async function endTransaction(documentId: string, how: 'commit' | 'rollback'): Promise<void> {
  await service.documents.endTransaction({ documentId, how });
  const line = {
    span: null,
    text: how.toUpperCase(),
    outcome: how === 'commit' ? 'Committed' : 'Rolled back',
  };
  updateSession(documentId, { output: [...sessionOf(documentId).output, line] });
}

/** Asks how an open transaction should end. False if the user keeps it; a failed commit is thrown. */
export async function settleTransaction(documentId: string): Promise<boolean> {
  const connection = connectionOf(documentId);
  if (!connection?.inTransaction) return true;
  const how = await ask({
    title: 'A transaction is open',
    message: `${documentOf(documentId)?.title} has work on ${connection.profile.name} that is not committed.`,
    choices: [
      { id: 'cancel', label: 'Cancel' },
      { id: 'rollback', label: 'Roll back' },
      { id: 'commit', label: 'Commit' },
    ],
  });
  if (how !== 'commit' && how !== 'rollback') return false;
  const ending = endTransaction(documentId, how);
  // A rollback fails when the server has gone, which must not keep the user from leaving it.
  await (how === 'rollback' ? ending.catch(() => {}) : ending);
  return true;
}

/** Asks before a running statement or an open transaction is lost. */
export async function mayGiveUpConnection(documentId: string): Promise<boolean> {
  const connection = connectionOf(documentId);
  if (!connection || !isRunning(sessionOf(documentId))) return settleTransaction(documentId);
  const rollback =
    connection.inTransaction || !connection.autocommit ? ' What is not committed is rolled back.' : '';
  // What the statement came to is worth a look, so its end withdraws the question and gives nothing up.
  const ended = new AbortController();
  const unsubscribe = useSessions.subscribe(() => isRunning(sessionOf(documentId)) || ended.abort());
  const isConfirmed = await confirm({
    title: 'A statement is running',
    message: `${documentOf(documentId)?.title} is still at work on ${connection.profile.name}.${rollback}`,
    action: 'Stop and disconnect',
    danger: true,
    signal: ended.signal,
  });
  unsubscribe();
  if (ended.signal.aborted) toast('The statement has ended, so nothing was stopped or closed.');
  return isConfirmed;
}
