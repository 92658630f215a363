import { ChevronsDownUp, Database, FileCode, RefreshCw } from 'lucide-react';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import { documentProfile, ensureConnected, useConnection, useSessions } from '../../document';
import { Button, EmptyState, IconButton, showContextMenu, showError, Spinner, TextInput } from '../../kit/ui';
import { useBrowsedDocumentId } from '../../shell/workspace/views';
import { useCatalog } from './catalogs';
import './lookup.css';
import { refreshCatalog } from './refresh';
import { generateEntries } from './tree/actions';
import { Tree } from './tree/Tree';

export function SideBar(props: { documentId: string | undefined }): ReactNode {
  const documentId = useBrowsedDocumentId(props.documentId);
  const connection = useConnection(documentId);
  return (
    <section className="lookup fill" aria-label="Table Lookup">
      {connection ? (
        <Browser key={connection.connectionId} connection={connection} />
      ) : (
        <>
          <div className="panel-heading">
            <h2 className="grow truncate">Table Lookup</h2>
          </div>
          {documentId && <NotConnected documentId={documentId} />}
        </>
      )}
    </section>
  );
}

function NotConnected({ documentId }: { documentId: string }): ReactNode {
  const profile = documentProfile.useValue(documentId);
  const isConnecting = useSessions((sessions) => !!sessions[documentId]?.login);
  if (isConnecting)
    return (
      <EmptyState title="Connecting…">
        <Spinner label="Connecting" />
      </EmptyState>
    );
  return (
    <EmptyState icon={Database} title="Not connected">
      The tables of this document’s connection show here.
      <Button onClick={() => void ensureConnected(documentId).catch(showError)}>
        {profile ? 'Connect again' : 'Choose a source…'}
      </Button>
    </EmptyState>
  );
}

function Browser({ connection }: { connection: ConnectionState }): ReactNode {
  const catalog = useCatalog(connection);
  const { tree, cache } = catalog;
  const filter = useRef<HTMLInputElement>(null);
  const rows = tree.rows();
  const tables = tree.selectedObjects(rows).filter(({ kind }) => kind !== 'procedure');

  const pressInFilter = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && tree.filter !== '') {
      tree.setFilter('');
    } else if (event.key === 'ArrowDown' || event.key === 'Enter') {
      const first = tree.filter === '' ? tree.activeIndex(rows) : rows.findIndex(({ entry }) => entry);
      tree.select(rows, first, 'only');
      event.currentTarget.closest('.lookup')!.querySelector<HTMLElement>('[role=tree]')!.focus();
    } else {
      return;
    }
    event.preventDefault();
  };

  return (
    <>
      <div className="panel-heading">
        <h2 className="grow truncate">Table Lookup</h2>
        {cache.isReading && <Spinner label="Reading the catalog" />}
        <IconButton
          icon={FileCode}
          label="Generate SQL for the selected tables"
          disabled={tables.length === 0}
          onClick={(event) => showContextMenu(event, generateEntries(tables, catalog))}
        />
        <IconButton icon={ChevronsDownUp} label="Collapse all" onClick={() => tree.collapseAll()} />
        <IconButton icon={RefreshCw} label="Refresh" onClick={() => refreshCatalog(connection.documentId)} />
      </div>
      <TextInput
        ref={filter}
        className="lookup-filter"
        type="search"
        aria-label="Filter tables"
        placeholder="Filter…"
        value={tree.filter}
        onChange={(text) => tree.setFilter(text)}
        onKeyDown={pressInFilter}
      />
      <Tree catalog={catalog} rows={rows} onTyping={() => filter.current!.focus()} />
    </>
  );
}
