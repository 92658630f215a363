import { type ReactNode, useEffect, useState } from 'react';
import { service } from '../../kit/service';
import { Banner, Button, showError } from '../../kit/ui';
import { CommandButton } from '../../shell/commands';
import { useConnection, useConnections } from '../connections';
import { type Session, useSession } from '../session';

/** How long a driver gets to honour a cancel before the user is offered to end it. */
const PATIENCE_MS = 3000;

/** The server has gone although the connection's process lives. */
function hasBrokenLink({ run, output }: Session): boolean {
  const calls = (run?.failedCount && output.at(-1)?.error?.diagnostics) || [];
  return calls.some(({ records }) =>
    records.some(({ sqlState }) => /^(08S01|0800[367]|57P01)$/.test(sqlState)),
  );
}

function IgnoredStop({ documentId }: { documentId: string }): ReactNode {
  const [isOverdue, setOverdue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setOverdue(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isOverdue) return null;
  const end = (): void => void service.documents.endConnection({ documentId }).catch(showError);
  return (
    <Banner
      tone="warning"
      actions={
        <Button kind="danger" onClick={end}>
          End the connection
        </Button>
      }
    >
      The driver has not stopped. Wait, or end its connection and lose what is not committed.
    </Banner>
  );
}

export function ConnectionBanner({ documentId }: { documentId: string }): ReactNode {
  const ended = useConnections((states) => states[documentId]?.lost);
  const connectionId = useConnection(documentId)?.connectionId;
  const isLinkBroken = useSession(
    documentId,
    (session) => session.run?.connectionId === connectionId && hasBrokenLink(session),
  );
  const lost = ended ?? (isLinkBroken && 'The driver reports that its link to the server is broken.');
  const isStopping = useSession(
    documentId,
    (session) => session.isStopping || session.run?.phase === 'stopping',
  );
  if (!lost) return isStopping && <IgnoredStop documentId={documentId} />;
  return (
    <Banner
      tone="danger"
      actions={<CommandButton kind="primary" command="sql.reconnect" documentId={documentId} />}
    >
      {lost}
    </Banner>
  );
}
