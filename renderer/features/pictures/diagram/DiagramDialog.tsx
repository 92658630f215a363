import { ReactFlowProvider, useReactFlow } from '@xyflow/react';
import { Maximize, Network, Plus, Trash2, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { WorkbenchError } from '../../../../shared/base/errors';
import { countOf } from '../../../../shared/base/progress';
import { displayName, scopeKey } from '../../../../shared/schema/catalog/objects';
import type { TableName } from '../../../../shared/values/table';
import { connectionOf } from '../../../document/connections';
import { formatCount } from '../../../document/format';
import { openTable } from '../../../document/open-table';
import { service } from '../../../kit/service';
import { Button, IconButton } from '../../../kit/ui/Button';
import { Dialog } from '../../../kit/ui/Dialog';
import { Toolbar, ToolbarSeparator } from '../../../kit/ui/Toolbar';
import { showDialog } from '../../../kit/ui/dialogs';
import { Banner, EmptyState, Spinner } from '../../../kit/ui/feedback';
import { Checkbox } from '../../../kit/ui/fields';
import { SaveButton } from '../SaveButton';
import { Canvas, FIT } from './Canvas';
import { boxOf, type Box } from './boxes';
import { DiagramModel } from './diagram-model';
import { linksAmong, MAX_TABLES } from './diagram-tables';

function Diagram({ model, onOpen }: { model: DiagramModel; onOpen(table: TableName): void }): ReactNode {
  const { tables, isReading, problems } = useStore(model.store);
  const { zoomIn, zoomOut, fitView } = useReactFlow();
  const picture = useRef<SVGSVGElement>(null);
  const [isKeysOnly, setKeysOnly] = useState(false);
  const [currentKey, setCurrentKey] = useState<string>();
  const links = useMemo(() => linksAmong(tables, model.userLinks), [tables, model]);
  const boxes = useMemo(() => {
    const isOneScope = new Set(tables.map(({ table }) => scopeKey(table))).size === 1;
    return tables.map((one) =>
      boxOf(one, isOneScope ? one.table.name : displayName(one.table), links, isKeysOnly),
    );
  }, [tables, links, isKeysOnly]);
  const current = boxes.find(({ key }) => key === currentKey);

  const open = ({ description }: Box): void => onOpen(description.table);
  const actions: Record<string, (() => unknown) | undefined> = {
    '+': () => zoomIn(),
    '-': () => zoomOut(),
    0: () => fitView(FIT),
    n: current && (() => model.addNeighbours(current.description)),
    Delete: current && (() => model.remove(current.description)),
    Enter: current && (() => open(current)),
  };
  const press = (event: KeyboardEvent): void => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    void action();
  };

  const hint = tables.some(({ unreported }) => unreported?.includes('foreignKeys'))
    ? 'This driver reports no foreign keys, so only the links that you add in a table’s tab are drawn.'
    : links.some(({ isUsers }) => isUsers)
      ? 'A dashed line is a link that you added.'
      : links.length === 0 &&
        tables.length > 0 &&
        !isReading &&
        'No foreign key joins these tables. You can add links in a table’s tab.';
  return (
    <div className="diagram fill">
      <Toolbar label="Diagram">
        <Button kind="quiet" icon={Plus} autoFocus onClick={() => void model.addTable()}>
          Add table…
        </Button>
        <Button
          kind="quiet"
          icon={Network}
          title="Add the neighbours of the selected table (N)"
          disabled={!current}
          onClick={actions.n}
        >
          Add neighbours
        </Button>
        <Button
          kind="quiet"
          icon={Trash2}
          title="Take the selected table out of the diagram (Delete)"
          disabled={!current}
          onClick={actions.Delete}
        >
          Leave out
        </Button>
        <ToolbarSeparator />
        <Checkbox label="Keys only" checked={isKeysOnly} onChange={setKeysOnly} />
        <span className="grow" />
        {isReading && <Spinner label="Reading the tables" />}
        <IconButton icon={ZoomOut} label="Zoom out (-)" onClick={actions['-']} />
        <IconButton icon={ZoomIn} label="Zoom in (+)" onClick={actions['+']} />
        <IconButton icon={Maximize} label="Fit all (0)" onClick={actions[0]} />
        <SaveButton name="diagram" picture={picture} disabled={boxes.length === 0} />
      </Toolbar>
      {problems.length > 0 && <Banner tone="warning">{problems.join(' ')}</Banner>}
      <div className="diagram-canvas fill" onKeyDown={press}>
        {boxes.length > 0 ? (
          <Canvas
            boxes={boxes}
            links={links}
            current={current}
            picture={picture}
            onCurrent={setCurrentKey}
            onOpen={open}
          />
        ) : (
          <EmptyState
            icon={Network}
            title={isReading ? 'Reading the tables…' : 'Add a table to see it with its neighbours'}
          />
        )}
      </div>
      <p className="figure-readout muted">
        {countOf(tables.length, 'table')}, {countOf(links.length, 'link')}.{' '}
        {hint || 'Tab reaches each table, the arrow keys move it, and Enter opens it.'}
      </p>
    </div>
  );
}

export async function showDiagram(documentId: string, names: TableName[]): Promise<void> {
  if (names.length > MAX_TABLES)
    throw new WorkbenchError(
      'data',
      `A diagram holds up to ${MAX_TABLES} tables, and ${formatCount(names.length)} are selected.`,
    );
  const { profile } = connectionOf(documentId)!;
  const model = new DiagramModel(documentId, (await service.links.read({ profile })).links);
  void model.start(names);
  const opened = await showDialog<TableName>((close) => (
    <Dialog
      title={`Diagram of ${names.length === 1 ? displayName(names[0]!) : profile.name}`}
      size="large"
      onClose={() => close()}
    >
      <ReactFlowProvider>
        <Diagram model={model} onOpen={close} />
      </ReactFlowProvider>
    </Dialog>
  ));
  model.close();
  if (opened) await openTable(documentId, { ...opened, kind: 'table' });
}
