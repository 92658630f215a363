import { flushSync } from 'react-dom';
import { onCatalogChange } from '../../document/catalog-changes';
import { catalogSearch } from '../../document/catalog-search';
import { connectionOf, useConnections } from '../../document/connections';
import { openTable } from '../../document/open-table';
import { onServiceEvent } from '../../kit/service';
import { extendPalette, showPalette, type PaletteSearch } from '../../shell/commands/palette';
import { bindCommands } from '../../shell/commands/registry';
import { showSideBar } from '../../shell/frame/panels';
import { addToSlot } from '../../shell/frame/slots';
import { activeDocumentId } from '../../shell/workspace/store';
import { companion } from '../../shell/workspace/views';
import { Connections, connectionsShown } from './Connections';
import { PlaceSwitch, usePlacesRevision } from './PlaceSwitch';

function focusConnections(): void {
  flushSync(() => {
    showSideBar();
    connectionsShown.set(true);
  });
  document.querySelector<HTMLElement>('.connections [role=tree]')?.focus();
}

function searchActiveSource(): PaletteSearch | undefined {
  const active = activeDocumentId() ?? '';
  // A table's tab searches through the document that it came from, whose catalog may be read already.
  const documentId = (connectionOf(companion.get(active)) ?? connectionOf(active))?.documentId;
  if (!documentId) return undefined;
  const search = catalogSearch(documentId);
  return {
    placeholder: 'tables, columns and remarks',
    source: search.source,
    async end(chosen) {
      const finding = search.end(chosen);
      if (finding) await openTable(documentId, finding.object);
    },
  };
}

function listPlacesAgain(): void {
  usePlacesRevision.setState((revision) => revision + 1, true);
}

export function registerFinding(): void {
  addToSlot('sideBar', Connections, 10);
  addToSlot('sideBar', PlaceSwitch, 20);
  extendPalette(searchActiveSource);
  onServiceEvent('documents', 'schemaChanged', listPlacesAgain);
  onCatalogChange(listPlacesAgain);
  bindCommands(
    {
      'finding.search': {
        run: () => showPalette(false),
        enabled: (documentId) => !!connectionOf(documentId),
      },
      'finding.connections': { run: focusConnections },
    },
    [useConnections],
  );
}
