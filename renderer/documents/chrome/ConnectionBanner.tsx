import { type ReactNode, useEffect, useState } from 'react';
import { CommandButton } from '../../commands';
import { service } from '../../service';
import { Banner, Button, showError } from '../../ui';
import { useConnections } from '../connections';
import { useSession } from '../session';

/** How long a driver gets to honour a cancel before the user is offered to end it. */
const PATIENCE_MS = 3000;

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
  const lost = useConnections((states) => states[documentId]?.lost);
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
