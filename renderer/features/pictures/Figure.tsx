import { useCallback, useState, type KeyboardEvent, type ReactNode, type RefObject } from 'react';
import { useFirstFocus } from './subjects';
import { fitted } from './text-width';

const NOTE_HEIGHT = 17;
const PAGE_STEPS = 10;

export interface FigureSize {
  width: number;
  height: number;
}

interface FigureProps {
  documentId: string;
  label: string;
  picture: RefObject<SVGSVGElement | null>;
  /** They stand in the picture, so that a saved one says them too. */
  notes: string[];
  /** How many marks the arrow keys step through, and each one's exact values in words. */
  markCount: number;
  describe(mark: number): string;
  /** Below this it scrolls. */
  least: FigureSize;
  children(size: FigureSize, mark: number | undefined): ReactNode;
}

/** An SVG picture that fills its pane, and whose marks can be read one by one from the keyboard. */
export function Figure({
  documentId,
  label,
  picture,
  notes,
  markCount,
  describe,
  least,
  children,
}: FigureProps): ReactNode {
  const [room, setRoom] = useState<FigureSize>();
  const [reached, setReached] = useState<number>();
  const mark = reached !== undefined && reached < markCount ? reached : undefined;
  const measure = useCallback((element: HTMLElement | null) => {
    if (!element) return undefined;
    const observer = new ResizeObserver(() =>
      setRoom({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const press = (event: KeyboardEvent): void => {
    const steps = {
      ArrowRight: 1,
      ArrowDown: 1,
      ArrowLeft: -1,
      ArrowUp: -1,
      PageDown: PAGE_STEPS,
      PageUp: -PAGE_STEPS,
      Home: -Infinity,
      End: Infinity,
    };
    const step = (steps as Record<string, number | undefined>)[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    setReached(Math.max(0, Math.min((mark ?? -1) + step, markCount - 1)));
  };

  const width = Math.max(room?.width ?? 0, least.width);
  const height = Math.max(room?.height ?? 0, least.height + notes.length * NOTE_HEIGHT);
  const notesTop = height - notes.length * NOTE_HEIGHT;
  return (
    <div
      ref={useFirstFocus(documentId)}
      className="figure fill"
      role="group"
      aria-label={[label, ...notes].join('. ')}
      tabIndex={0}
      data-pane-focus
      onKeyDown={press}
    >
      <div ref={measure} className="figure-room">
        {room && (
          <svg ref={picture} className="picture" width={width} height={height}>
            {children({ width, height: notesTop }, mark)}
            {notes.map((note, index) => (
              <text key={note} className="picture-note" x={12} y={notesTop + index * NOTE_HEIGHT + 11}>
                {fitted(note, width - 24)}
              </text>
            ))}
          </svg>
        )}
      </div>
      <p className="figure-readout truncate" aria-live="polite">
        {mark === undefined ? (
          <span className="muted">The arrow keys read out each value exactly.</span>
        ) : (
          describe(mark)
        )}
      </p>
    </div>
  );
}
