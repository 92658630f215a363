import type { ReactNode, RefObject } from 'react';
import { countOf } from '../../../../shared/base/progress';
import type { PlanStep } from '../../../../shared/values/plan';
import { fitted, textWidth } from '../text-width';

const ROW_HEIGHT = 26;
const INDENT = 20;
const BAR_WIDTH = 90;
const GAP = 20;
const MAX_TITLE_WIDTH = 520;

export interface PlanRow {
  step: PlanStep;
  depth: number;
  /** The row of the step that it feeds; -1 for the first. */
  parent: number;
}

export function planRows(plan: PlanStep): PlanRow[] {
  const rows: PlanRow[] = [];
  const add = (step: PlanStep, depth: number, parent: number): void => {
    const own = rows.push({ step, depth, parent }) - 1;
    for (const below of step.steps) add(below, depth + 1, own);
  };
  add(plan, 0, -1);
  return rows;
}

const rowsText = ({ rows }: PlanStep): string => (rows === undefined ? '' : countOf(rows, 'row'));

interface PlanTreeProps {
  id: string;
  rows: PlanRow[];
  active: number;
  picture: RefObject<SVGSVGElement | null>;
  onChoose(row: number): void;
}

/** A step on each line, with its estimated rows and its share of the work. */
export function PlanTree({ id, rows, active, picture, onChoose }: PlanTreeProps): ReactNode {
  const widest = (width: (row: PlanRow) => number): number => Math.max(...rows.map(width));
  const dotAt = (depth: number): number => 16 + depth * INDENT;
  const titleOf = ({ title, warning }: PlanStep): string => fitted(title, MAX_TITLE_WIDTH, 12, !!warning);
  const rowsRight =
    widest(({ step, depth }) => dotAt(depth) + 12 + textWidth(titleOf(step), 12, !!step.warning)) +
    GAP +
    widest(({ step }) => textWidth(rowsText(step)));
  const barLeft = rowsRight + GAP;
  const warningLeft = rows.some(({ step }) => step.share !== undefined)
    ? barLeft + BAR_WIDTH + 10
    : rowsRight;
  const width = warningLeft + widest(({ step }) => textWidth(step.warning ?? '')) + 16;
  const middle = ROW_HEIGHT / 2;
  return (
    <svg
      ref={picture}
      className="picture"
      role="presentation"
      width={width}
      height={rows.length * ROW_HEIGHT + 12}
    >
      <rect
        className="plan-active"
        data-passing
        y={6 + active * ROW_HEIGHT}
        width={width}
        height={ROW_HEIGHT}
      />
      {rows.map(({ step, depth, parent }, row) => (
        <g
          key={row}
          id={`${id}${row}`}
          className={step.warning ? 'plan-step is-costly' : 'plan-step'}
          role="treeitem"
          aria-level={depth + 1}
          aria-selected={row === active}
          aria-label={[step.title, rowsText(step), step.warning && `costly: ${step.warning}`]
            .filter(Boolean)
            .join(', ')}
          transform={`translate(0 ${6 + row * ROW_HEIGHT})`}
          onMouseDown={() => onChoose(row)}
        >
          <rect data-passing width={width} height={ROW_HEIGHT} fill="transparent" />
          {parent >= 0 && (
            <path
              className="picture-line"
              d={`M${dotAt(depth - 1)} ${(parent - row) * ROW_HEIGHT + middle + 5}V${middle}H${dotAt(depth) - 5}`}
            />
          )}
          <circle cx={dotAt(depth)} cy={middle} r={step.warning ? 5 : 3.5} />
          <text className="plan-title" x={dotAt(depth) + 12} y={middle + 4}>
            {titleOf(step)}
          </text>
          <text className="picture-muted" x={rowsRight} y={middle + 4} textAnchor="end">
            {rowsText(step)}
          </text>
          {step.share !== undefined && (
            <>
              <rect className="plan-track" x={barLeft} y={middle - 4} width={BAR_WIDTH} height={8} rx={2} />
              <rect
                className="plan-share"
                x={barLeft}
                y={middle - 4}
                width={BAR_WIDTH * step.share}
                height={8}
                rx={2}
              />
            </>
          )}
          <text className="plan-warning" x={warningLeft} y={middle + 4}>
            {step.warning}
          </text>
        </g>
      ))}
    </svg>
  );
}
