import { type ReactNode, useEffect, useState } from 'react';
import { service } from '../../kit/service';
import { Banner, Button, showError } from '../../kit/ui';
import { CommandButton } from '../../shell/commands';
import { useConnection, useConnections } from '../connections';
import { useSession } from '../session';

/** How long a driver gets to honour a cancel before the user is offered to end it. */
const PATIENCE_MS = 3000;

function LostTransaction({ documentId }: { documentId: string }): ReactNode {
  const goOn = (): void =>
    void service.documents.endTransaction({ documentId, how: 'rollback' }).catch(showError);
  return (
    <Banner tone="warning" actions={<Button onClick={goOn}>Go on without it</Button>}>
      The transaction was rolled back after an error. Statements that write are held back, as they would be
      committed at once.
    </Banner>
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
  const lost = useConnections((states) => states[documentId]?.lost);
  const isTransactionLost = useConnection(documentId)?.isTransactionLost;
  const isStopping = useSession(
    documentId,
    (session) => session.isStopping || session.run?.phase === 'stopping',
  );
  if (!lost && isStopping) return <IgnoredStop documentId={documentId} />;
  if (!lost) return isTransactionLost && <LostTransaction documentId={documentId} />;
  return (
    <Banner
      tone="danger"
      actions={<CommandButton kind="primary" command="sql.reconnect" documentId={documentId} />}
    >
      {lost}
    </Banner>
  );
}
