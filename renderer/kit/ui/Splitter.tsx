import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';

const [MIN_SHARE, MAX_SHARE, KEY_STEP] = [0.1, 0.9, 0.02];

interface SplitterProps {
  label: string;
  /** The edge of the parent that the resized pane lies against. */
  edge: 'left' | 'right' | 'bottom';
  /** The pane's part of the parent, from 0 to 1. */
  share: number;
  onChange(share: number): void;
}

const keysByEdge = {
  left: { ArrowRight: KEY_STEP, ArrowLeft: -KEY_STEP },
  right: { ArrowLeft: KEY_STEP, ArrowRight: -KEY_STEP },
  bottom: { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP },
};

export function Splitter({ label, edge, share, onChange }: SplitterProps): ReactNode {
  const change = (next: number): void => onChange(Math.min(MAX_SHARE, Math.max(MIN_SHARE, next)));
  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.parentElement!.getBoundingClientRect();
    if (edge === 'bottom') change((box.bottom - clientY) / box.height);
    else change(Math.abs(clientX - box[edge]) / box.width);
  };
  const step = ({ key }: KeyboardEvent): void => {
    const distance = (keysByEdge[edge] as Record<string, number>)[key];
    if (distance) change(share + distance);
  };
  return (
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={edge === 'bottom' ? 'horizontal' : 'vertical'}
      aria-valuenow={Math.round(share * 100)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={step}
    />
  );
}
