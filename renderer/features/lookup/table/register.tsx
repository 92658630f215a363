import { lazy, type ReactNode } from 'react';
import { connectionOf, useConnections } from '../../../document/connections';
import { storedTab, TABLE_TAB_KEY } from '../../../document/open-table';
import { Badge } from '../../../kit/ui/feedback';
import { overrideCommands } from '../../../shell/commands/registry';
import { commandOf } from '../../../shell/commands/table';
import { addToSlot } from '../../../shell/frame/slots';
import { addCloseGuard } from '../../../shell/workspace/closing';
import { onDocumentClosed } from '../../../shell/workspace/documents';
import { allDocuments, useWorkspace } from '../../../shell/workspace/store';
import { addDocumentView, companion } from '../../../shell/workspace/views';
import { confirmDiscarding, openTabs } from './open-tabs';

/** These mean in a table's tab what they mean anywhere. Other commands on a document need its editor or its results. */
const UNCHANGED =
  /^(file\.close|window\.(?!results|switchPane)|sql\.(reconnect|disconnect)|lookup\.|finding\.|pictures\.diagram|doctor\.)/;

const pendingCount = (documentId: string): number =>
  storedTab.get(documentId)?.edits?.set?.changes?.length ?? 0;

function PendingMark({ documentId }: { documentId: string }): ReactNode {
  const count = useWorkspace(() => pendingCount(documentId));
  return (
    count > 0 && (
      <Badge tone="warning" title="Changed rows that are not applied">
        {count}
      </Badge>
    )
  );
}

/** The side bar must not go on showing a document that has left the tab's source. */
function dropStrayCompanions(): void {
  for (const { id } of allDocuments()) {
    const [other, own] = [companion.get(id), connectionOf(id)];
    if (other && own && connectionOf(other)?.profile.id !== own.profile.id) companion.set(id, undefined);
  }
}

export function registerTableTabs(): void {
  addDocumentView({ key: TABLE_TAB_KEY, View: lazy(() => import('./TableTabView')) });
  addToSlot('tab', PendingMark, 60);
  useConnections.subscribe(dropStrayCompanions);
  onDocumentClosed((documentId) => {
    openTabs.get(documentId)?.dispose();
    openTabs.delete(documentId);
  });
  addCloseGuard({
    isRestored: true,
    isNeeded: (documentId) => pendingCount(documentId) > 0,
    confirm: (documentId) => confirmDiscarding(pendingCount(documentId)),
  });
  overrideCommands((id, documentId, usual) => {
    if (!storedTab.get(documentId)) return usual;
    if (id === 'sql.connect') return { run: () => usual.run(undefined) };
    const own = openTabs.get(documentId)?.commands[id];
    const isInField = document.activeElement?.matches('input, textarea') && commandOf(id).inDialogs;
    if (own && !isInField) return own;
    return !commandOf(id).needsDocument || UNCHANGED.test(id) ? usual : undefined;
  });
}
