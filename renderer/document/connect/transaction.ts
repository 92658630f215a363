import { service } from '../../kit/service';
import { ask, confirm } from '../../kit/ui';
import { documentOf } from '../../shell/workspace';
import { connectionOf } from '../connections';
import { isRunning, sessionOf } from '../session';

export function hasUnfinishedWork(documentId: string): boolean {
  const connection = connectionOf(documentId);
  return connection !== undefined && (connection.inTransaction || isRunning(sessionOf(documentId)));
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
  const ending = service.documents.endTransaction({ documentId, how });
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
  return confirm({
    title: 'A statement is running',
    message: `${documentOf(documentId)?.title} is still at work on ${connection.profile.name}.${rollback}`,
    action: 'Stop and disconnect',
    danger: true,
  });
}
