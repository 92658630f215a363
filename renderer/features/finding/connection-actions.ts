import { FilePlus, RefreshCw } from 'lucide-react';
import { toErrorData } from '../../../shared/base/errors';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import {
  disconnect,
  ensureConnected,
  openDocumentOn,
  showConnectionDialog,
  switchTo,
} from '../../document/connect/connect';
import { connectionOf } from '../../document/connections';
import { ask } from '../../kit/ui/dialogs';
import type { MenuEntry } from '../../kit/ui/menus';
import { commandMenuItem } from '../../shell/commands/registry';
import { activateDocument } from '../../shell/workspace/dock';
import { discardDocument } from '../../shell/workspace/documents';
import { activeDocumentId, documentOf } from '../../shell/workspace/store';
import type { ConnectionRow } from './connection-rows';
import { listDataSources } from './known-sources';

function withId(profile: ConnectionProfile): ConnectionProfile {
  return profile.id ? profile : { ...profile, id: crypto.randomUUID() };
}

/** A login that fails may only lack a user or a password, so the dialog is offered with it. */
async function openDocument(given: ConnectionProfile): Promise<void> {
  const profile = withId(given);
  const connecting = openDocumentOn(profile);
  const documentId = activeDocumentId()!;
  try {
    await connecting;
  } catch (thrown) {
    const error = toErrorData(thrown);
    if (error.kind === 'cancelled') return;
    const choice = await ask({
      title: `Cannot connect to ${profile.name}`,
      error,
      choices: [
        { id: 'close', label: 'Close' },
        { id: 'edit', label: 'Change the login…', kind: 'primary' },
      ],
    });
    if (choice === 'edit') await showConnectionDialog(documentId, profile);
    if (documentOf(documentId)?.isModified === false && !connectionOf(documentId))
      discardDocument(documentId);
  }
}

/** Goes to a document that is on the connection, or else opens one. */
export async function openConnectionRow({ profile, documentIds }: ConnectionRow): Promise<void> {
  const documentId =
    documentIds.find((id) => id === activeDocumentId()) ?? documentIds.find(connectionOf) ?? documentIds[0];
  if (!documentId) return profile && openDocument(profile);
  activateDocument(documentId);
  await ensureConnected(documentId);
}

export function connectionMenu(row: ConnectionRow | undefined): MenuEntry[] {
  const general = [
    commandMenuItem('sql.connect'),
    commandMenuItem('sources.manage'),
    { label: 'Refresh', icon: RefreshCw, run: listDataSources },
  ];
  if (!row?.profile) return general;
  const { profile, documentIds } = row;
  const active = activeDocumentId();
  const disconnectAll = async (): Promise<void> => {
    for (const id of documentIds.filter(connectionOf)) await disconnect(id);
  };
  return [
    { label: 'Open', keys: 'Enter', run: () => openConnectionRow(row) },
    { label: 'New document', icon: FilePlus, run: () => openDocument(profile) },
    {
      label: 'Use in this document',
      disabled: !active || documentIds.includes(active),
      run: () => switchTo(active!, withId(profile)),
    },
    { label: 'Disconnect', disabled: !documentIds.some(connectionOf), run: disconnectAll },
    { label: 'Edit…', run: () => showConnectionDialog(undefined, withId(profile)) },
    'separator',
    ...general,
  ];
}
