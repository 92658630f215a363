import { plot, type PlotOptions } from '@observablehq/plot';
import { useCallback, useMemo, type ReactNode } from 'react';

interface PlotPartProps {
  /** It is drawn anew only when this is another object. */
  options: PlotOptions;
  left?: number;
  top?: number;
  /** The point that the keys have reached, in the units of the two scales. */
  marked?: { x: unknown; y: unknown };
}

/** A plot inside a larger SVG picture. Screen readers get its figures from the `Figure` around it. */
export function PlotPart({ options, left = 0, top = 0, marked }: PlotPartProps): ReactNode {
  const drawn = useMemo(
    () =>
      plot({
        ...options,
        figure: false,
        style: { fontFamily: 'inherit', fontSize: '11px', overflow: 'visible' },
      }),
    [options],
  );
  const place = useCallback((group: SVGGElement | null) => group?.replaceChildren(drawn), [drawn]);
  const at = (axis: 'x' | 'y'): number => {
    const scale = drawn.scale(axis)!;
    return (scale.apply(marked![axis]) as number) + (scale.bandwidth ?? 0) / 2;
  };
  return (
    <g className="plot-part" transform={`translate(${left} ${top})`} aria-hidden>
      <g ref={place} />
      {marked && <circle className="plot-marker" data-passing cx={at('x')} cy={at('y')} r={6} />}
    </g>
  );
}
