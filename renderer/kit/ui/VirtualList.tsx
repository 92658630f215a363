import { type ComponentProps, type ReactNode, useLayoutEffect, useRef, useState } from 'react';

const EXTRA_ROWS = 8;

interface VirtualListProps extends Omit<ComponentProps<'div'>, 'children' | 'ref'> {
  count: number;
  rowHeight: number;
  /** Scrolled into view when it changes, and always drawn, so that `aria-activedescendant` can name it. */
  activeIndex?: number;
  renderRow(index: number): ReactNode;
}

/** Draws only the rows in view. It fills a flex column. */
export function VirtualList(props: VirtualListProps): ReactNode {
  const { count, rowHeight, activeIndex = -1, renderRow, className = '', ...rest } = props;
  const list = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [height, setHeight] = useState(0);

  useLayoutEffect(() => {
    const element = list.current!;
    const observer = new ResizeObserver(() => setHeight(element.clientHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = list.current!;
    if (activeIndex < 0) return;
    const rowTop = activeIndex * rowHeight;
    element.scrollTop = Math.min(
      rowTop,
      Math.max(element.scrollTop, rowTop + rowHeight - element.clientHeight),
    );
  }, [activeIndex, rowHeight]);

  const inView = Math.ceil(height / rowHeight);
  // A list that has just become shorter has not scrolled back yet.
  const first = Math.max(0, Math.min(Math.floor(top / rowHeight), count - inView) - EXTRA_ROWS);
  const end = Math.min(count, first + inView + 2 * EXTRA_ROWS);
  const indexes = Array.from({ length: end - first }, (_, offset) => first + offset);
  if (activeIndex >= 0 && activeIndex < first) indexes.unshift(activeIndex);
  if (activeIndex >= end && activeIndex < count) indexes.push(activeIndex);

  return (
    <div
      {...rest}
      ref={list}
      className={`virtual-list ${className}`}
      onScroll={(event) => setTop(event.currentTarget.scrollTop)}
    >
      <div role="presentation" style={{ position: 'relative', height: count * rowHeight }}>
        {indexes.map((index) => (
          <div
            key={index}
            role="presentation"
            style={{ position: 'absolute', top: index * rowHeight, height: rowHeight, left: 0, right: 0 }}
          >
            {renderRow(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
