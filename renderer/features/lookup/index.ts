import { lazy } from 'react';
import { flushSync } from 'react-dom';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { connectionOf, onCatalogChange, useConnections } from '../../document';
import { addFailureHelp } from '../../document/output/failure-help';
import { onServiceEvent } from '../../kit/service';
import { bindCommands } from '../../shell/commands';
import { onEditorCreated } from '../../shell/editor/editors';
import { addToolPanel, addToSlot, showSideBar } from '../../shell/frame';
import { SideBar } from './SideBar';
import { NearestName } from './editor/NearestName';
import { registerCompletion } from './editor/completion';
import { takeDroppedNames } from './editor/dropping';
import { expandAtCursor } from './editor/expand';
import { registerHover } from './editor/hover';
import { refreshCatalog } from './refresh';
import { registerTableTabs } from './table/register';
import { DETAILS_PANEL } from './tree/actions';
import { openTypeNamesDialog } from './type-names/open-dialog';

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
  registerHover();
  onEditorCreated(takeDroppedNames);
  addFailureHelp(NearestName);
  registerTableTabs();
  onServiceEvent('documents', 'schemaChanged', ({ documentId }) => refreshCatalog(documentId));
  onCatalogChange(refreshCatalog);
  bindCommands(
    {
      'edit.expand': { run: expandAtCursor },
      'lookup.focus': { run: focusLookup, enabled: (documentId) => documentId !== undefined },
      'lookup.refresh': { run: refreshCatalog, enabled: (documentId) => !!connectionOf(documentId) },
      'lookup.typeNames': {
        run: (documentId) =>
          openTypeNamesDialog({
            documentId,
            dialect: connectionOf(documentId)?.info.dialect ?? DEFAULT_DIALECT,
          }),
      },
    },
    [useConnections],
  );
}
