import { ArrowLeft, Ellipsis, Plug } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { storedTabSchema, type StoredTab } from '../../../../shared/contract/table-tab';
import { displayName, type CatalogObject } from '../../../../shared/schema/catalog/objects';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { ensureConnected } from '../../../document/connect/connect';
import { documentProfile } from '../../../document/connect/login';
import { useConnection } from '../../../document/connections';
import { tableMenuEntries } from '../../../document/contributions';
import { DiagnosticsPane } from '../../../document/diagnostics/DiagnosticsPane';
import { storedTab } from '../../../document/open-table';
import { updateResult } from '../../../document/results/result-actions';
import { useUserKeys } from '../../../document/user-keys';
import { Button, IconButton } from '../../../kit/ui/Button';
import { Tabs } from '../../../kit/ui/Tabs';
import { showError } from '../../../kit/ui/dialogs';
import { Badge, Banner, EmptyState } from '../../../kit/ui/feedback';
import { showContextMenu, type MenuEntry } from '../../../kit/ui/menus';
import { refreshCommands } from '../../../shell/commands/registry';
import { plainName } from '../catalog-cache';
import { catalogOf, useCatalog } from '../catalogs';
import { Definition } from '../details/contents';
import { Columns, Indexes, Keys, ParameterList, WhenLoaded } from '../details/structure';
import { generateEntries } from '../tree/actions';
import { OwnKeys } from './OwnKeys';
import { TableRows } from './TableRows';
import { cellMenu } from './cell-actions';
import { openTabs } from './open-tabs';
import { TableTab } from './table-tab';
import '../details/details.css';
import './table.css';

const TABLE_SECTIONS = ['Rows', 'Columns', 'Keys', 'Indexes', 'Source', 'Diagnostics'] as const;
const ROUTINE_SECTIONS = ['Source', 'Parameters', 'Diagnostics'] as const;
type Section = (typeof TABLE_SECTIONS | typeof ROUTINE_SECTIONS)[number];

interface StructureProps {
  tab: TableTab;
  object: CatalogObject;
  section: Exclude<Section, 'Rows' | 'Diagnostics'>;
  connection: ConnectionState;
}

function Structure({ tab, object, section, connection }: StructureProps): ReactNode {
  const catalog = useCatalog(connection);
  const shown = useStore(tab.pages.store, ({ page }) => page?.description);
  if (section === 'Source') return <Definition object={object} catalog={catalog} />;
  if (section === 'Parameters')
    return (
      <WhenLoaded {...catalog.cache.parameters(object)}>
        {(parameters) => <ParameterList parameters={parameters} />}
      </WhenLoaded>
    );
  const Part = { Columns, Keys, Indexes }[section];
  return (
    <WhenLoaded {...(shown ? { value: shown } : catalog.cache.description(object))}>
      {(description) => (
        <>
          <Part description={description} />
          {section === 'Keys' && <OwnKeys tab={tab} description={description} />}
        </>
      )}
    </WhenLoaded>
  );
}

function Heading({ tab, object }: { tab: TableTab; object: CatalogObject }): ReactNode {
  const { documentId, pages } = tab;
  const from = useStore(pages.store, ({ trail }) => trail.at(-1)?.object.name);
  const profile = documentProfile.useValue(documentId);
  const connection = useConnection(documentId);
  const entries = (): MenuEntry[] => {
    const table = plainName(object);
    return [
      { label: 'Generate', items: generateEntries([object], catalogOf(connection!)) },
      ...tableMenuEntries('rows', {
        documentId,
        tables: [table],
        only: { table, isView: object.kind !== 'table' },
      }),
    ];
  };
  return (
    <div className="table-heading row">
      {from !== undefined && (
        <Button kind="quiet" icon={ArrowLeft} title="Alt+←" onClick={() => tab.attempt(() => pages.back())}>
          Back to {from}
        </Button>
      )}
      <span className="truncate muted">{displayName(object)}</span>
      {object.kind === 'view' && <Badge>view</Badge>}
      {profile?.isProduction && <Badge tone="danger">Production</Badge>}
      {object.kind !== 'procedure' && (
        <IconButton
          icon={Ellipsis}
          label="The whole table"
          aria-haspopup="menu"
          disabled={!connection}
          onClick={(event) => showContextMenu(event, entries())}
        />
      )}
    </div>
  );
}

function Sections({ tab, stored }: { tab: TableTab; stored: StoredTab }): ReactNode {
  const { documentId, pages, edits } = tab;
  const { object } = stored;
  const sections = object.kind === 'procedure' ? ROUTINE_SECTIONS : TABLE_SECTIONS;
  const [section, setSection] = useState<Section>(sections[0]);
  const connection = useConnection(documentId);
  const userKeys = useUserKeys(documentProfile.useValue(documentId));
  useEffect(() => {
    edits.store.setState({ userKeys });
    if (pages.page) updateResult(pages.page.result, { revision: {} });
    refreshCommands();
  }, [edits, pages, userKeys]);

  const connectionId = connection?.connectionId;
  useEffect(() => {
    if (connectionId && !pages.isWorking && pages.stored.object.kind !== 'procedure')
      pages.reload().catch(pages.report);
  }, [pages, connectionId]);

  const content = (): ReactNode => {
    if (section === 'Rows') return <TableRows tab={tab} stored={stored} />;
    if (section === 'Diagnostics') return <DiagnosticsPane documentId={documentId} />;
    if (connection)
      return (
        <div className="table-details fill">
          <Structure {...{ tab, object, section, connection }} />
        </div>
      );
    return (
      <EmptyState icon={Plug} title="Not connected">
        <Button onClick={() => void ensureConnected(documentId).catch(showError)}>Connect</Button>
      </EmptyState>
    );
  };
  return (
    <Tabs<Section>
      label="Parts of the table"
      tabs={sections.map((id) => ({ id, label: id }))}
      value={section}
      onChange={setSection}
      actions={<Heading tab={tab} object={object} />}
    >
      {content()}
    </Tabs>
  );
}

function tabOf(documentId: string): TableTab {
  if (!openTabs.has(documentId)) openTabs.set(documentId, new TableTab(documentId, cellMenu));
  return openTabs.get(documentId) as TableTab;
}

export default function TableTabView({ documentId }: { documentId: string }): ReactNode {
  const stored = storedTab.useValue(documentId);
  const [isReadable] = useState(() => storedTabSchema.safeParse(stored).success);
  if (!stored) return null;
  if (isReadable) return <Sections tab={tabOf(documentId)} stored={stored} />;
  return (
    <Banner tone="danger">
      This tab is from a newer version of ODBC Workbench, or is damaged. It is left as it is in the
      workspace’s file.
    </Banner>
  );
}
