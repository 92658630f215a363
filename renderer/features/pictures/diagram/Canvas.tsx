import '@xyflow/react/dist/base.css';
import {
  ReactFlow,
  useReactFlow,
  ViewportPortal,
  type Node,
  type OnNodesChange,
  type NodeProps,
} from '@xyflow/react';
import { memo, useEffect, useMemo, useState, type ReactNode, type RefObject } from 'react';
import { arrangeBoxes, type Box } from './boxes';
import type { DiagramLink } from './diagram-tables';
import { LinkLines, TableBox, WholeDiagram } from './drawing';

type TableNode = Node<{ box: Box }>;

export const FIT = { padding: 0.08, maxZoom: 1.15 };

const nodeTypes = {
  table: memo(
    ({ data: { box } }: NodeProps<TableNode>) => (
      <svg className="picture" width={box.width} height={box.height} aria-hidden>
        <TableBox box={box} />
      </svg>
    ),
    (a, b) => a.data.box === b.data.box,
  ),
};

function spoken({ title, description }: Box, links: DiagramLink[]): string {
  const own = links.filter(({ from }) => from === description);
  const others = links.filter(({ to, from }) => to === description && from !== description);
  return [
    title,
    ...own.map(({ columns, to }) => `${columns.join(' and ')} refers to ${to.table.name}`),
    ...others.map(({ from }) => `${from.table.name} refers to it`),
  ].join(', ');
}

interface CanvasProps {
  boxes: Box[];
  links: DiagramLink[];
  current: Box | undefined;
  picture: RefObject<SVGSVGElement | null>;
  onCurrent(key: string): void;
  onOpen(box: Box): void;
}

/** The tables, arranged by their links until the user drags them. */
export function Canvas({ boxes, links, current, picture, onCurrent, onOpen }: CanvasProps): ReactNode {
  const { fitView } = useReactFlow();
  const arranged = useMemo(() => arrangeBoxes(boxes, links), [boxes, links]);
  const [dragged, setDragged] = useState({ arranged, spots: arranged });
  const spots = dragged.arranged === arranged ? dragged.spots : arranged;
  useEffect(() => void fitView(FIT), [arranged, fitView]);

  const placed = boxes.map((box) => ({ ...box, ...spots.get(box.key)! }));
  const nodes = boxes.map((box): TableNode => {
    const { key: id, width, height } = box;
    return {
      id,
      type: 'table',
      data: { box },
      position: spots.get(id)!,
      width,
      height,
      measured: { width, height },
      selected: box === current,
      ariaLabel: spoken(box, links),
    };
  });
  const follow: OnNodesChange<TableNode> = (changes) => {
    const moves = boxes
      .flatMap(({ key }) => changes.getForNode(key))
      .flatMap((change) =>
        change.type === 'position' && change.position ? [[change.id, change.position] as const] : [],
      );
    if (moves.length > 0) setDragged({ arranged, spots: new Map([...spots, ...moves]) });
  };
  return (
    <>
      <ReactFlow<TableNode>
        nodes={nodes}
        nodeTypes={nodeTypes}
        minZoom={0.05}
        nodesConnectable={false}
        deleteKeyCode={null}
        zoomOnDoubleClick={false}
        fitView
        fitViewOptions={FIT}
        onNodesChange={follow}
        onNodeDragStart={(_, { id }) => onCurrent(id)}
        onNodeDoubleClick={(_, { data }) => onOpen(data.box)}
        onFocus={({ target }) => target.dataset.id && onCurrent(target.dataset.id)}
      >
        <ViewportPortal>
          <svg className="picture diagram-links" aria-hidden>
            <LinkLines boxes={placed} links={links} current={current?.description} />
          </svg>
        </ViewportPortal>
      </ReactFlow>
      <div hidden>
        <WholeDiagram boxes={placed} links={links} picture={picture} />
      </div>
    </>
  );
}
