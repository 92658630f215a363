// The one drawing of tables and links, for the screen and for a saved picture alike.
import type { ReactNode, RefObject } from 'react';
import { countOf } from '../../../../shared/base/progress';
import type { TableDescription } from '../../../../shared/values/table';
import { COLUMN_HEIGHT, linkPaths, MARK_WIDTH, TITLE_HEIGHT, type Box, type Spot } from './boxes';
import type { DiagramLink } from './diagram-tables';

/** Leaves room for a link that loops around a box. */
const MARGIN = 48;

export function TableBox({ box: { title, columns, omitted, width, height } }: { box: Box }): ReactNode {
  const baseline = (row: number): number => TITLE_HEIGHT + 18 + row * COLUMN_HEIGHT;
  return (
    <>
      <rect className="diagram-body" width={width} height={height} rx={5} />
      <path
        className="diagram-head"
        d={`M0 ${TITLE_HEIGHT}V5q0-5 5-5H${width - 5}q5 0 5 5V${TITLE_HEIGHT}z`}
      />
      <rect className="diagram-frame" width={width} height={height} rx={5} />
      <text className="picture-heading" x={10} y={18}>
        {title}
      </text>
      {columns.map(({ name, label, type, mark }, row) => (
        <text key={name} y={baseline(row)}>
          <tspan className="diagram-mark" data-mark={mark} x={8}>
            {mark}
          </tspan>
          <tspan x={MARK_WIDTH}>{label}</tspan>
          <tspan className="diagram-type" x={width - 10} textAnchor="end">
            {type}
          </tspan>
        </text>
      ))}
      {omitted > 0 && (
        <text className="diagram-type" x={MARK_WIDTH} y={baseline(columns.length)}>
          {countOf(omitted, 'more column')}
        </text>
      )}
    </>
  );
}

interface DrawingProps {
  boxes: (Box & Spot)[];
  links: DiagramLink[];
}

/** @param current The table whose links stand out. */
export function LinkLines({
  boxes,
  links,
  current,
}: DrawingProps & { current?: TableDescription }): ReactNode {
  const placed = new Map(boxes.map((box) => [box.description, box]));
  return links.map((link, index) => {
    const [from, to] = [placed.get(link.from), placed.get(link.to)];
    if (!from || !to) return null;
    const { line, ends } = linkPaths(link, from, to);
    return (
      <g key={index} className="diagram-link" data-current={link.from === current || link.to === current}>
        <path d={line} strokeDasharray={link.isUsers ? '5 4' : undefined} />
        <path d={ends} />
      </g>
    );
  });
}

export function WholeDiagram({
  boxes,
  links,
  picture,
}: DrawingProps & { picture: RefObject<SVGSVGElement | null> }): ReactNode {
  const left = Math.min(...boxes.map(({ x }) => x)) - MARGIN;
  const top = Math.min(...boxes.map(({ y }) => y)) - MARGIN;
  const right = Math.max(...boxes.map(({ x, width }) => x + width)) + MARGIN;
  const bottom = Math.max(...boxes.map(({ y, height }) => y + height)) + MARGIN;
  return (
    <svg ref={picture} className="picture" width={Math.ceil(right - left)} height={Math.ceil(bottom - top)}>
      <g transform={`translate(${-left} ${-top})`}>
        <LinkLines boxes={boxes} links={links} />
        {boxes.map((box) => (
          <g key={box.key} transform={`translate(${box.x} ${box.y})`}>
            <TableBox box={box} />
          </g>
        ))}
      </g>
    </svg>
  );
}
