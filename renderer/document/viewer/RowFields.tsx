import { useCallback, useEffect, useId, useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import { ErrorView } from '../../kit/ui/ErrorView';
import { VirtualList } from '../../kit/ui/VirtualList';
import { EmptyState } from '../../kit/ui/feedback';
import { columnDetails, previewText } from '../grid/cell-text';
import { shownColumns } from '../grid/layout';
import { moved, type CellPosition } from '../grid/selection';
import { layoutOf } from '../results/column-actions';
import { shownRowCount } from '../results/result-actions';
import type { ResultTab } from '../session';
import { ValueContent } from './ValueContent';
import { inspectValue } from './value-content';
import './viewer.css';

const FIELD_HEIGHT = { compact: 24, roomy: 40 };

interface RowFieldsProps {
  result: ResultTab;
  cell: CellPosition;
  /** A field takes one line instead of two. */
  isCompact?: boolean;
  onMove(cell: CellPosition): void;
  /** Told whether the cell has a value, once that is known. */
  onValue?(isThere: boolean): void;
}

/** One row with the grid's columns down the side, and one of its values in full. */
export function RowFields({
  result,
  cell: { row, column },
  isCompact,
  onMove,
  onValue,
}: RowFieldsProps): ReactNode {
  const { id: resultId, columns } = result;
  const shown = result.revision ?? result.shown;
  const order = shownColumns(layoutOf(result));
  const position = order.indexOf(column);
  const listId = useId();
  // After a sort, another row has the same number.
  const place = useMemo(() => ({ resultId, row, shown }), [resultId, row, shown]);
  const record = useRequest(
    useCallback(
      () => service.documents.page({ resultId: place.resultId, first: place.row, rowCount: 1 }),
      [place],
    ),
  );
  const { value, error } = useRequest(
    useCallback(async () => {
      const address = { resultId: place.resultId, row: place.row, column };
      return { address, facts: await inspectValue(address, columns[column]!.kind === 'binary') };
    }, [place, columns, column]),
  );
  const hasValue = !!value?.facts;
  useEffect(() => onValue?.(hasValue), [hasValue, onValue]);

  // Here the columns run down, so the keys move through a grid that is turned on its side.
  const move = (event: KeyboardEvent): void => {
    const size = { rowCount: order.length, columnCount: shownRowCount(result), rowsInView: 10 };
    const to = moved({ row: position, column: row }, event.key, event.ctrlKey, size);
    if (!to) return;
    event.preventDefault();
    onMove({ row: to.column, column: order[to.row]! });
  };

  const field = (index: number): ReactNode => {
    const at = order[index]!;
    const { name, kind } = columns[at]!;
    const preview = record.value?.block.rowCount ? previewText(record.value, 0, at, kind === 'binary') : '';
    return (
      <div
        id={`${listId}-${index}`}
        className="value-field"
        role="option"
        aria-selected={at === column}
        onClick={() => onMove({ row, column: at })}
      >
        <div className="truncate" title={columnDetails(columns[at]!)}>
          {name || '(no name)'}
        </div>
        <div className={`truncate muted ${preview === null ? 'value-null' : 'mono'}`}>
          {preview ?? 'NULL'}
        </div>
      </div>
    );
  };

  const rowHeight = FIELD_HEIGHT[isCompact ? 'compact' : 'roomy'];
  return (
    <div className="value-viewer">
      <div
        className="value-fields"
        style={isCompact ? { flexBasis: order.length * rowHeight + 1 } : undefined}
      >
        <VirtualList
          role="listbox"
          aria-label="Columns"
          aria-activedescendant={`${listId}-${position}`}
          tabIndex={0}
          count={order.length}
          rowHeight={rowHeight}
          activeIndex={position}
          renderRow={field}
          onKeyDown={move}
        />
      </div>
      <div className="fill">
        {error && <ErrorView error={error} />}
        {value?.facts === null && <EmptyState title="NULL">This cell has no value.</EmptyState>}
        {value?.facts && (
          <ValueContent
            key={`${value.address.row} ${value.address.column} ${value.facts.modes.join()} ${value.facts.length}`}
            address={value.address}
            facts={value.facts}
          />
        )}
      </div>
    </div>
  );
}
