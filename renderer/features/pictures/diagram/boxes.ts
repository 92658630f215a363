// The sizes and places of a diagram's tables, and the lines between them.
import { Graph, layout } from '@dagrejs/dagre';
import type { Link } from '../../../../shared/schema/catalog/links';
import { typeLabel } from '../../../document/grid/cell-text';
import type { TableDescription } from '../../../../shared/values/table';
import { fitted, textWidth } from '../text-width';
import type { DiagramLink } from './diagram-tables';

export const TITLE_HEIGHT = 28;
export const COLUMN_HEIGHT = 19;
export const MARK_WIDTH = 28;
const MAX_SHOWN_COLUMNS = 24;
const MAX_TEXT_WIDTH = 220;
const GAP = 28;

export interface Box {
  key: string;
  title: string;
  description: TableDescription;
  columns: { name: string; label: string; type: string; mark: string }[];
  /** How many columns are not shown. */
  omitted: number;
  width: number;
  height: number;
}

export interface Spot {
  x: number;
  y: number;
}

/** Columns of keys and links are always shown. */
export function boxOf(
  description: TableDescription,
  title: string,
  links: DiagramLink[],
  isKeysOnly: boolean,
): Box {
  const { table, primaryKey, foreignKeys } = description;
  const referring = [...foreignKeys, ...links.filter(({ from }) => from === description)].flatMap(
    ({ columns }) => columns,
  );
  const referred = links
    .filter(({ to }) => to === description)
    .flatMap(({ referencedColumns }) => referencedColumns);
  const keys = new Set([...primaryKey, ...referring, ...referred]);
  const others = description.columns
    .filter(({ name }) => !keys.has(name))
    .slice(0, isKeysOnly ? 0 : Math.max(0, MAX_SHOWN_COLUMNS - keys.size));
  const columns = description.columns
    .filter((column) => keys.has(column.name) || others.includes(column))
    .map((column) => ({
      name: column.name,
      label: fitted(column.name, MAX_TEXT_WIDTH),
      type: fitted(typeLabel(column), MAX_TEXT_WIDTH, 11),
      mark: primaryKey.includes(column.name) ? 'PK' : referring.includes(column.name) ? 'FK' : '',
    }));
  const omitted = description.columns.length - columns.length;
  const widths = columns.map(
    ({ label, type }) => MARK_WIDTH + textWidth(label) + 18 + textWidth(type, 11) + 10,
  );
  return {
    key: JSON.stringify([table.catalog, table.schema, table.name]),
    title,
    description,
    columns,
    omitted,
    width: Math.max(150, textWidth(title, 12, true) + 20, ...widths),
    height: TITLE_HEIGHT + (columns.length + Math.sign(omitted)) * COLUMN_HEIGHT + 8,
  };
}

/** A table stands to the right of those that it refers to. Tables without links fill rows below. */
export function arrangeBoxes(boxes: Box[], links: DiagramLink[]): Map<string, Spot> {
  const keyOf = (description: TableDescription): string =>
    boxes.find((box) => box.description === description)!.key;
  const pairs = links
    .filter(({ from, to }) => from !== to)
    .map(({ from, to }) => [keyOf(to), keyOf(from)] as const);
  const linked = new Set(pairs.flat());
  const graph = new Graph()
    .setGraph({ rankdir: 'LR', nodesep: GAP, ranksep: 80 })
    .setDefaultEdgeLabel(() => ({}));
  for (const { key, width, height } of boxes) if (linked.has(key)) graph.setNode(key, { width, height });
  for (const pair of pairs) graph.setEdge(...pair);
  if (linked.size > 0) layout(graph);

  const spots = new Map<string, Spot>();
  let [right, bottom] = [0, -GAP];
  for (const { key, width, height } of boxes.filter((box) => linked.has(box.key))) {
    const { x, y } = graph.node(key) as Spot;
    spots.set(key, { x: x - width / 2, y: y - height / 2 });
    [right, bottom] = [Math.max(right, x + width / 2), Math.max(bottom, y + height / 2)];
  }
  const loose = boxes.filter(({ key }) => !linked.has(key));
  const rowWidth = Math.max(
    right,
    800,
    1.6 * Math.sqrt(loose.reduce((area, { width, height }) => area + (width + GAP) * (height + GAP), 0)),
  );
  let next = { x: 0, y: bottom + GAP };
  for (const { key, width, height } of loose) {
    if (next.x > 0 && next.x + width > rowWidth) next = { x: 0, y: bottom + GAP };
    spots.set(key, next);
    bottom = Math.max(bottom, next.y + height);
    next = { x: next.x + width + GAP, y: next.y };
  }
  return spots;
}

/** From the referring column to the one that it refers to, with a crow's foot at the first and a bar at the second. */
export function linkPaths(
  { columns, referencedColumns }: Link,
  from: Box & Spot,
  to: Box & Spot,
): { line: string; ends: string } {
  const heightOf = (box: Box & Spot, column: string | undefined): number => {
    const row = box.columns.findIndex(({ name }) => name === column);
    return box.y + (row < 0 ? TITLE_HEIGHT / 2 : TITLE_HEIGHT + 4 + (row + 0.5) * COLUMN_HEIGHT);
  };
  // Where one box is above the other, both ends leave to the right.
  const [out, back] =
    to.x + to.width + 24 < from.x ? [-1, 1] : from.x + from.width + 24 < to.x ? [1, -1] : [1, 1];
  const [x1, y1] = [from.x + (out > 0 ? from.width : 0), heightOf(from, columns[0])];
  const [x2, y2] = [to.x + (back > 0 ? to.width : 0), heightOf(to, referencedColumns[0])];
  const [a, b] = [x1 + out * 12, x2 + back * 12];
  const [bend1, bend2] =
    out === back ? [Math.max(a, b) + 32, Math.max(a, b) + 32] : [(a + b) / 2, (a + b) / 2];
  return {
    line: `M${x1} ${y1}H${a}C${bend1} ${y1} ${bend2} ${y2} ${b} ${y2}H${x2}`,
    ends: `M${x1} ${y1 - 5}L${x1 + out * 10} ${y1}L${x1} ${y1 + 5}M${x2 + back * 7} ${y2 - 5}v10`,
  };
}
