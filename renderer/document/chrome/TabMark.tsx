import type { ReactNode } from 'react';
import { Badge, Spinner } from '../../kit/ui';
import { documentProfile } from '../connect/login';
import { useConnection } from '../connections';
import { isBusy, useSession } from '../session';
import { ColourDot } from './ColourDot';

/** Hidden from screen readers, which get the same from the toolbar and the status bar. */
export function TabMark({ documentId }: { documentId: string }): ReactNode {
  const profile = documentProfile.useValue(documentId);
  const connection = useConnection(documentId);
  const isWorking = useSession(documentId, isBusy);
  const isAsking = useSession(documentId, ({ run }) => !!run?.question);
  if (!profile) return null;
  return (
    <span className="tab-mark" aria-hidden>
      {isWorking && !isAsking ? <Spinner /> : <ColourDot colour={profile.colour} isHollow={!connection} />}
      <span className="truncate muted">{profile.name}</span>
      {isAsking && <Badge tone="danger">waiting</Badge>}
      {connection?.inTransaction && (
        <Badge
          tone="warning"
          title={connection.isTransactionGuessed ? 'A transaction is probably open' : 'A transaction is open'}
        >
          {connection.isTransactionGuessed ? 'TX?' : 'TX'}
        </Badge>
      )}
    </span>
  );
}
