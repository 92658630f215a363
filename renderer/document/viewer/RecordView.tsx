import { ChevronDown, ChevronUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../kit/ui/Button';
import { Splitter } from '../../kit/ui/Splitter';
import { EmptyState } from '../../kit/ui/feedback';
import { workspaceData } from '../../shell/workspace/store';
import { formatCount } from '../format';
import type { CellPosition } from '../grid/selection';
import { useGridSelections } from '../results/grid-selection';
import { shownRowCount } from '../results/result-actions';
import type { ResultTab } from '../session';
import { RowFields } from './RowFields';

export const recordViewShown = workspaceData('recordView', false);
const recordViewShare = workspaceData('recordViewShare', 0.34);

export function toggleRecordView(): void {
  recordViewShown.set(!recordViewShown.get());
}

interface RecordViewProps {
  result: ResultTab;
  onMove(cell: CellPosition): void;
}

/** Beside the grid: the active row with its columns down the side, and the active value in full. */
export function RecordView({ result, onMove }: RecordViewProps): ReactNode {
  const share = recordViewShare.useValue();
  const selection = useGridSelections((selections) => selections[result.documentId]);
  const rowCount = shownRowCount(result);
  const cell =
    selection?.resultId === result.id && selection.active.row < rowCount ? selection.active : undefined;
  const step = (rows: number): void => cell && onMove({ ...cell, row: cell.row + rows });
  return (
    <>
      <Splitter label="Record view width" edge="right" share={share} onChange={recordViewShare.set} />
      <section className="record-view" aria-label="Record view" style={{ width: `${share * 100}%` }}>
        <div className="panel-heading">
          <h2 className="grow truncate">
            {cell ? `Row ${formatCount((result.rowsBefore ?? 0) + cell.row + 1)}` : 'Record view'}
          </h2>
          <IconButton icon={ChevronUp} label="Previous row" disabled={!cell?.row} onClick={() => step(-1)} />
          <IconButton
            icon={ChevronDown}
            label="Next row"
            disabled={!cell || cell.row === rowCount - 1}
            onClick={() => step(1)}
          />
          <IconButton icon={X} label="Close the record view" onClick={toggleRecordView} />
        </div>
        {cell ? (
          <RowFields result={result} cell={cell} isCompact onMove={onMove} />
        ) : (
          <EmptyState title="There is no row to show" />
        )}
      </section>
    </>
  );
}
