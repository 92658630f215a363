import { lazy } from 'react';
import { flushSync } from 'react-dom';
import { bindCommands } from '../commands';
import { connectionOf, useConnections } from '../documents';
import { addToolPanel, addToSlot, showSideBar } from '../frame';
import { onServiceEvent } from '../service';
import { registerCompletion } from './completion';
import { openTypeNamesDialog } from './dialogs';
import { refreshCatalog } from './refresh';
import { SideBar } from './SideBar';
import { DETAILS_PANEL } from './tree/actions';

function focusLookup(): void {
  flushSync(showSideBar);
  const filter = document.querySelector<HTMLInputElement>('.lookup-filter');
  (filter ?? document.querySelector<HTMLElement>('.lookup button'))?.focus();
  filter?.select();
}

export function registerLookup(): void {
  addToSlot('sideBar', SideBar);
  addToolPanel({
    id: DETAILS_PANEL,
    title: 'Table details',
    Component: lazy(() => import('./details/DetailsPanel')),
  });
  registerCompletion();
  onServiceEvent('documents', 'schemaChanged', ({ documentId }) => refreshCatalog(documentId));
  bindCommands(
    {
      'lookup.focus': { run: focusLookup, enabled: (documentId) => documentId !== undefined },
      'lookup.refresh': { run: refreshCatalog, enabled: (documentId) => !!connectionOf(documentId) },
      'lookup.typeNames': {
        run: (documentId) =>
          openTypeNamesDialog({ documentId, dialect: connectionOf(documentId)?.info.dialect ?? 'ansi' }),
      },
    },
    [useConnections],
  );
}
