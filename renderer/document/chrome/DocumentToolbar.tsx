import { Check, ChevronDown, FastForward, History, Play, Plug, Square, Undo2 } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { localProfile } from '../../../shared/sources/connections/profile';
import { LOCAL_SQL } from '../../../shared/sources/table-source';
import { service } from '../../kit/service';
import {
  Badge,
  Button,
  Checkbox,
  showContextMenu,
  showError,
  Spinner,
  ToolbarSeparator,
  type MenuEntry,
} from '../../kit/ui';
import { CommandButton, commandMenuItem, runCommand } from '../../shell/commands';
import { showConnectionDialog, switchTo } from '../connect/connect';
import { documentProfile } from '../connect/login';
import { connectionOf, useConnection } from '../connections';
import { isBusy, useSession } from '../session';
import { ColourDot } from './ColourDot';

const MAX_LISTED = 15;

async function showConnectionMenu(event: MouseEvent, documentId: string): Promise<void> {
  const current = connectionOf(documentId)?.profile.id;
  const local = localProfile();
  const known = (await service.documents.knownConnections())
    .slice(0, MAX_LISTED)
    .map(({ profile }): MenuEntry => ({
      label: profile.name,
      checked: profile.id === current,
      run: () => profile.id !== current && switchTo(documentId, profile),
    }));
  showContextMenu(event, [
    { label: 'Connect to…', icon: Plug, run: () => showConnectionDialog(documentId) },
    {
      label: LOCAL_SQL,
      checked: current === local.id,
      run: () => current !== local.id && switchTo(documentId, local),
    },
    commandMenuItem('sql.reconnect', documentId),
    commandMenuItem('sql.disconnect', documentId),
    ...(known.length > 0 ? (['separator', ...known] as MenuEntry[]) : []),
  ]);
}

function ConnectionButton({ documentId }: { documentId: string }): ReactNode {
  const connection = useConnection(documentId);
  const lastProfile = documentProfile.useValue(documentId);
  const loginName = useSession(documentId, ({ login }) => login?.name);
  const profile = connection?.profile ?? lastProfile;
  const state = loginName !== undefined ? 'connecting' : connection ? 'connected' : 'not connected';
  const name = loginName ?? profile?.name;
  return (
    <Button
      kind="quiet"
      className="connection-button"
      data-colour={connection?.profile.colour}
      aria-label={name === undefined ? 'Connection: none' : `Connection: ${name}, ${state}`}
      aria-haspopup="menu"
      title={profile && `${profile.source} (${state})`}
      onClick={(event) => void showConnectionMenu(event, documentId).catch(showError)}
    >
      {loginName !== undefined ? (
        <Spinner />
      ) : profile ? (
        <ColourDot colour={profile.colour} isHollow={!connection} />
      ) : (
        <Plug aria-hidden />
      )}
      <span className="truncate">{name ?? 'Not connected'}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
}

export function DocumentToolbar({ documentId }: { documentId: string }): ReactNode {
  const connection = useConnection(documentId);
  const isWorking = useSession(documentId, isBusy);
  const canCommit = connection && (!connection.autocommit || connection.inTransaction);
  return (
    <>
      <ConnectionButton documentId={documentId} />
      <ToolbarSeparator />
      <CommandButton command="sql.run" documentId={documentId} icon={Play} className="run-button" />
      <CommandButton
        command="sql.runAll"
        documentId={documentId}
        icon={FastForward}
        className="run-button shrinks"
        aria-label="Run all"
      >
        <span>Run all</span>
      </CommandButton>
      <CommandButton
        command="sql.stop"
        documentId={documentId}
        icon={Square}
        className="stop-button shrinks"
        aria-label="Stop"
      >
        <span>Stop</span>
      </CommandButton>
      {connection?.info.supportsTransactions && (
        <>
          <ToolbarSeparator />
          <Checkbox
            label="Autocommit"
            checked={connection.autocommit}
            disabled={isWorking}
            onChange={() => void runCommand('sql.autocommit', documentId)}
          />
        </>
      )}
      {canCommit && (
        <>
          <CommandButton
            command="sql.commit"
            documentId={documentId}
            icon={Check}
            className="shrinks"
            aria-label="Commit"
          >
            <span>Commit</span>
          </CommandButton>
          <CommandButton
            command="sql.rollback"
            documentId={documentId}
            icon={Undo2}
            className="shrinks"
            aria-label="Rollback"
          >
            <span>Rollback</span>
          </CommandButton>
        </>
      )}
      <span className="grow" />
      {connection?.profile.isProduction && <Badge tone="danger">Production</Badge>}
      {connection?.readOnly && <Badge>Read-only</Badge>}
      {connection?.profile.binding === 'node-odbc' && (
        <Badge tone="warning" title="This binding rounds large numbers, and can lose rows.">
          node-odbc: lossy
        </Badge>
      )}
      <CommandButton command="sql.history" documentId={documentId} icon={History} iconOnly />
    </>
  );
}
