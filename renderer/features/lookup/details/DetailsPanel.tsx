import { FileCode, Rows3, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { displayName, type CatalogObject } from '../../../../shared/schema/catalog/objects';
import { tableKey } from '../../../../shared/values/table';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { useConnection } from '../../../document';
import { Badge, EmptyState, IconButton, showContextMenu, showError, Tabs } from '../../../kit/ui';
import { useBrowsedDocumentId } from '../../../shell/workspace/views';
import { useCatalog, type Catalog } from '../catalogs';
import { generateEntries, showRows } from '../tree/actions';
import './details.css';
import { Definition, FirstRows } from './contents';
import { WhenLoaded, Columns, Indexes, Keys, ParameterList } from './structure';

const TABS = [
  { id: 'columns', label: 'Columns' },
  { id: 'keys', label: 'Keys' },
  { id: 'indexes', label: 'Indexes' },
  { id: 'rows', label: 'Rows' },
  { id: 'sql', label: 'SQL' },
] as const;
type TabId = (typeof TABS)[number]['id'];

const nothingChosen = (
  <EmptyState icon={Table2} title="No table is selected">
    Select one in Table Lookup.
  </EmptyState>
);

export default function DetailsPanel({ documentId }: { documentId: string | undefined }): ReactNode {
  const connection = useConnection(useBrowsedDocumentId(documentId));
  return connection ? <Details connection={connection} /> : nothingChosen;
}

function Details({ connection }: { connection: ConnectionState }): ReactNode {
  const catalog = useCatalog(connection);
  const [tab, setTab] = useState<TabId>('columns');
  const object = catalog.tree.activeObject(catalog.tree.rows());
  if (!object) return nothingChosen;
  const isProcedure = object.kind === 'procedure';
  return (
    <div className="table-details fill">
      <div className="table-details-title row">
        <h3 className="truncate" title={displayName(object)}>
          {displayName(object)}
        </h3>
        <Badge>{object.kind === 'system' ? 'system table' : object.kind}</Badge>
        <span className="grow" />
        {!isProcedure && (
          <>
            <IconButton
              icon={Rows3}
              label="Show all rows"
              onClick={() => void showRows(object, catalog).catch(showError)}
            />
            <IconButton
              icon={FileCode}
              label="Generate SQL"
              onClick={(event) => showContextMenu(event, generateEntries([object], catalog))}
            />
          </>
        )}
      </div>
      {isProcedure ? (
        <WhenLoaded {...catalog.cache.parameters(object)}>
          {(parameters) => <ParameterList parameters={parameters} />}
        </WhenLoaded>
      ) : (
        <Tabs<TabId> label="About the table" tabs={TABS} value={tab} onChange={setTab}>
          <TabContent
            key={`${connection.connectionId}${tableKey(object)}${catalog.cache.generation}`}
            tab={tab}
            object={object}
            catalog={catalog}
          />
        </Tabs>
      )}
    </div>
  );
}

function TabContent({
  tab,
  object,
  catalog,
}: {
  tab: TabId;
  object: CatalogObject;
  catalog: Catalog;
}): ReactNode {
  if (tab === 'rows') return <FirstRows object={object} catalog={catalog} />;
  if (tab === 'sql') return <Definition object={object} catalog={catalog} />;
  const Part = { columns: Columns, keys: Keys, indexes: Indexes }[tab];
  return (
    <WhenLoaded {...catalog.cache.description(object)}>
      {(description) => <Part description={description} />}
    </WhenLoaded>
  );
}
