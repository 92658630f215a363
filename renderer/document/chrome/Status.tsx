import { useEffect, useState, type ReactNode } from 'react';
import { countOf } from '../../../shared/base/progress';
import { describePlace } from '../../../shared/sources/connections/state';
import { Badge } from '../../kit/ui';
import { useConnection } from '../connections';
import { formatCount, formatDuration } from '../format';
import { SelectionStatus } from '../results/SelectionStatus';
import { describeCount } from '../results/result-text';
import { isRunning, useSession, type Run } from '../session';

const CLOCK_STEP_MS = 100;
const GUESSED = 'This database cannot be asked, so the mark follows from the words of your statements.';

function Clock({ run }: { run: Run }): ReactNode {
  const [now, setNow] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), CLOCK_STEP_MS);
    return () => clearInterval(timer);
  }, []);
  return formatDuration(run.elapsedMs + Math.max(0, now - run.reportedAt));
}

function describeRun({ phase, question, current, finishedCount, failedCount }: Run): string {
  const failed = failedCount > 0 ? `, ${formatCount(failedCount)} failed` : '';
  const counts = `${countOf(finishedCount, 'statement')} done${failed}`;
  if (question) return 'Waiting for your answer';
  if (phase === 'running')
    return `Running${current ? ` line ${formatCount(current.line)}` : ''}${finishedCount > 0 ? `, ${counts}` : ''}`;
  if (phase === 'stopping') return 'Stopping';
  const isOne = finishedCount + failedCount <= 1;
  if (phase === 'cancelled') return finishedCount > 0 ? `Stopped, ${counts}` : 'Stopped';
  return isOne ? (failedCount > 0 ? 'Failed' : 'Done') : counts;
}

function DocumentStatus({ documentId }: { documentId: string }): ReactNode {
  const connection = useConnection(documentId);
  const session = useSession(documentId, (whole) => whole);
  const { login, run, results, activeTab } = session;
  // The tables of files lie in a temporary database, whose name says nothing.
  const place = connection && connection.profile.kind !== 'file' && describePlace(connection.place);
  const result = results.find(({ id }) => id === activeTab);
  if (login) {
    return (
      <span>
        Connecting to {login.name}
        {login.rowsRead > 0 && `, ${countOf(login.rowsRead, 'row')} read`}…
      </span>
    );
  }
  return (
    <>
      <span
        title={
          connection &&
          `${connection.info.driverName} ${connection.info.driverVersion}, in process ${connection.processId}`
        }
      >
        {connection ? `${connection.info.dbmsName} ${connection.info.dbmsVersion}` : 'Not connected'}
      </span>
      {place && (
        <span className="truncate" title="Where names are looked up">
          {place}
        </span>
      )}
      {connection?.info.supportsTransactions && (
        <span>{connection.autocommit ? 'autocommit' : 'manual commit'}</span>
      )}
      {connection?.inTransaction && (
        <Badge tone="warning" title={connection.isTransactionGuessed ? GUESSED : undefined}>
          {connection.isTransactionGuessed ? 'Transaction open (a guess)' : 'Transaction open'}
        </Badge>
      )}
      {result && <span>{describeCount(result)}</span>}
      {run && (
        <span data-run={run.id} data-phase={run.question ? 'asking' : run.phase}>
          {describeRun(run)} ·{' '}
          {isRunning(session) && !run.question ? <Clock run={run} /> : formatDuration(run.elapsedMs)}
        </span>
      )}
    </>
  );
}

export function Status({ documentId }: { documentId?: string }): ReactNode {
  if (!documentId) return null;
  return (
    <>
      <DocumentStatus documentId={documentId} />
      <SelectionStatus documentId={documentId} />
    </>
  );
}
