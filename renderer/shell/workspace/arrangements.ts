import type { SerializedDockview } from 'dockview-react';

type Grid = SerializedDockview['grid'];
type GridNode = Grid['root'];
export type Arrangement = 'tile' | 'cascade' | 'gather';

const CASCADE_STEP = 32;

function leaf(views: string[], activeId: string, size: number): GridNode {
  const activeView = views.includes(activeId) ? activeId : views[0];
  return { type: 'leaf', size, data: { id: `group-${views[0]}`, views, activeView } };
}

/** As near to a square as the number allows; later columns take the extra rows. */
function tiles(ids: string[], activeId: string, { width, height }: Grid): GridNode[] {
  const count = Math.ceil(Math.sqrt(ids.length));
  const boundary = (column: number): number => Math.floor((column * ids.length) / count);
  return Array.from({ length: count }, (_, column) => {
    const inColumn = ids.slice(boundary(column), boundary(column + 1));
    if (inColumn.length === 1) return leaf(inColumn, activeId, width / count);
    const data = inColumn.map((id) => leaf([id], activeId, height / inColumn.length));
    return { type: 'branch', size: width / count, data };
  });
}

function cascade(
  ids: string[],
  activeId: string,
  { width, height }: Grid,
): SerializedDockview['floatingGroups'] {
  const step = Math.min(CASCADE_STEP, (0.45 * height) / ids.length);
  const spread = step * (ids.length - 1) + 16;
  return [...ids.filter((id) => id !== activeId), activeId].map((id, index) => ({
    data: { id: `group-${id}`, views: [id], activeView: id },
    position: {
      left: 8 + index * step,
      top: 8 + index * step,
      width: Math.min(width - spread, 1100),
      height: height - spread,
    },
  }));
}

/** The same documents, laid out anew. */
export function arranged(layout: SerializedDockview, how: Arrangement, activeId: string): SerializedDockview {
  const { grid, panels } = layout;
  const ids = Object.keys(panels);
  const docked = {
    tile: () => tiles(ids, activeId, grid),
    gather: () => [leaf(ids, activeId, grid.width)],
    cascade: () => [],
  };
  return {
    panels,
    grid: {
      ...grid,
      orientation: 'HORIZONTAL' as Grid['orientation'],
      root: { type: 'branch', size: grid.height, data: docked[how]() },
    },
    floatingGroups: how === 'cascade' ? cascade(ids, activeId, grid) : undefined,
    activeGroup: `group-${how === 'gather' ? ids[0] : activeId}`,
  };
}
