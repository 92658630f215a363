import { ChevronDown, ChevronUp } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useCallback, useId, useState } from 'react';
import { service } from '../../kit/service';
import {
  Button,
  Dialog,
  EmptyState,
  ErrorView,
  pickPath,
  showDialog,
  showError,
  toast,
  VirtualList,
} from '../../kit/ui';
import { formatCount } from '../format';
import { previewText } from '../grid/cell-text';
import { type CellPosition, moved } from '../grid/selection';
import { copyCells, shownRowCount } from '../results/result-actions';
import type { ResultTab } from '../session';
import { useRequest } from '../../kit/service/use-request';
import { inspectValue } from './value-content';
import { ValueContent } from './ValueContent';
import './viewer.css';

const FIELD_HEIGHT = 40;

interface ViewerProps {
  result: ResultTab;
  start: CellPosition;
  onClose(): void;
}

async function saveValue(result: ResultTab, cell: CellPosition): Promise<void> {
  const path = await pickPath({ kind: 'save', title: 'Save the value' });
  if (path === undefined) return;
  await service.documents.saveValue({ resultId: result.id, ...cell, path });
  toast(`Saved ${path}.`, 'success');
}

/** One row with its columns down the side, and one of its values in full. */
function ValueViewer({ result, start, onClose }: ViewerProps): ReactNode {
  const { id: resultId, columns } = result;
  const rowCount = shownRowCount(result);
  const listId = useId();
  const [cell, setCell] = useState(start);
  const { row, column } = cell;
  const record = useRequest(
    useCallback(() => service.documents.page({ resultId, first: row, rowCount: 1 }), [resultId, row]),
  );
  const { value, error } = useRequest(
    useCallback(async () => {
      const address = { resultId, row, column };
      return { address, facts: await inspectValue(address, columns[column]!.kind === 'binary') };
    }, [resultId, columns, row, column]),
  );

  // Here the columns run down, so the keys move through a grid that is turned on its side.
  const move = (event: KeyboardEvent): void => {
    const size = { rowCount: columns.length, columnCount: rowCount, rowsInView: 10 };
    const to = moved({ row: column, column: row }, event.key, event.ctrlKey, size);
    if (!to) return;
    event.preventDefault();
    setCell({ row: to.column, column: to.row });
  };
  const field = (index: number): ReactNode => {
    const { name, kind } = columns[index]!;
    const preview = record.value && previewText(record.value, 0, index, kind === 'binary');
    return (
      <div
        id={`${listId}-${index}`}
        className="value-field"
        role="option"
        aria-selected={index === column}
        onClick={() => setCell({ row, column: index })}
      >
        <div className="truncate">{name || '(no name)'}</div>
        <div className={`truncate muted ${preview === null ? 'value-null' : 'mono'}`}>
          {preview === null ? 'NULL' : preview}
        </div>
      </div>
    );
  };
  const copy = (): Promise<void> => copyCells(result, { rows: [[row, row]], columns: [column] }, 'tsv');

  return (
    <Dialog
      title={`Row ${formatCount(row + 1)}`}
      size="large"
      onClose={onClose}
      footer={
        <>
          <Button icon={ChevronUp} disabled={row === 0} onClick={() => setCell({ row: row - 1, column })}>
            Previous row
          </Button>
          <Button
            icon={ChevronDown}
            disabled={row === rowCount - 1}
            onClick={() => setCell({ row: row + 1, column })}
          >
            Next row
          </Button>
          <span className="grow" />
          <Button disabled={!value?.facts} onClick={() => void copy().catch(showError)}>
            Copy
          </Button>
          <Button disabled={!value?.facts} onClick={() => void saveValue(result, cell).catch(showError)}>
            Save to file…
          </Button>
          <Button kind="primary" onClick={onClose}>
            Close
          </Button>
        </>
      }
    >
      <div className="value-viewer">
        <div className="value-fields">
          <VirtualList
            role="listbox"
            aria-label="Columns"
            aria-activedescendant={`${listId}-${column}`}
            tabIndex={0}
            count={columns.length}
            rowHeight={FIELD_HEIGHT}
            activeIndex={column}
            renderRow={field}
            onKeyDown={move}
          />
        </div>
        <div className="fill">
          {error && <ErrorView error={error} />}
          {value?.facts === null && <EmptyState title="NULL">This cell has no value.</EmptyState>}
          {value?.facts && (
            <ValueContent
              key={`${value.address.row} ${value.address.column}`}
              address={value.address}
              facts={value.facts}
            />
          )}
        </div>
      </div>
    </Dialog>
  );
}

export async function viewValue(result: ResultTab, start: CellPosition): Promise<void> {
  await showDialog((close) => <ValueViewer result={result} start={start} onClose={() => close()} />);
}
