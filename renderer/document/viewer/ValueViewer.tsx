import { ChevronDown, ChevronUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { service } from '../../kit/service';
import { Button, Dialog, pickPath, showDialog, showError, toast } from '../../kit/ui';
import { formatCount } from '../format';
import type { CellPosition } from '../grid/selection';
import { copyCells, shownRowCount } from '../results/result-actions';
import type { ResultTab } from '../session';
import { RowFields } from './RowFields';
import './viewer.css';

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

function ValueViewer({ result, start, onClose }: ViewerProps): ReactNode {
  const rowCount = shownRowCount(result);
  const [cell, setCell] = useState(start);
  const [hasValue, setHasValue] = useState(false);
  const { row, column } = cell;
  const copy = (): Promise<void> => copyCells(result, { rows: [[row, row]], columns: [column] }, 'tsv');

  return (
    <Dialog
      title={`Row ${formatCount((result.rowsBefore ?? 0) + row + 1)}`}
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
          <Button disabled={!hasValue} onClick={() => void copy().catch(showError)}>
            Copy
          </Button>
          <Button disabled={!hasValue} onClick={() => void saveValue(result, cell).catch(showError)}>
            Save to file…
          </Button>
          <Button kind="primary" onClick={onClose}>
            Close
          </Button>
        </>
      }
    >
      <RowFields result={result} cell={cell} onMove={setCell} onValue={setHasValue} />
    </Dialog>
  );
}

export async function viewValue(result: ResultTab, start: CellPosition): Promise<void> {
  await showDialog((close) => <ValueViewer result={result} start={start} onClose={() => close()} />);
}
