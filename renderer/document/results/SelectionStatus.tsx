import { useCallback, type ReactNode } from 'react';
import type { SelectionSummary } from '../../../shared/contract/results/view';
import { service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import { copyText } from '../../kit/ui/clipboard';
import { showError } from '../../kit/ui/dialogs';
import { Badge } from '../../kit/ui/feedback';
import { toast } from '../../kit/ui/toasts';
import { formatCount } from '../format';
import { useSession } from '../session';
import { useGridSelections, type GridSelection } from './grid-selection';
import { shownRowCount } from './result-actions';
import './results.css';

/** A selection that is still being dragged is not worth adding up. */
const SETTLE_MS = 80;

function figuresOf({ count, nulls, numbers, range }: SelectionSummary): [name: string, value: string][] {
  const figures: ([string, string] | false | undefined)[] = [
    ['Count', formatCount(count)],
    nulls > 0 && ['NULL', formatCount(nulls)],
    numbers && numbers.count < count && ['Numbers', formatCount(numbers.count)],
    numbers && ['Sum', numbers.sum],
    numbers && [numbers.isAverageRounded ? 'Average ≈' : 'Average', numbers.average],
    range && ['Min', range.minimum],
    range && ['Max', range.maximum],
  ];
  return figures.filter((figure) => !!figure);
}

/** In characters. More do not fit beside the facts of the connection in a small window. */
const LONG_FIGURES = 40;

function Figures({
  selection: { resultId, cells },
  isPartial,
}: {
  selection: GridSelection;
  isPartial: boolean;
}): ReactNode {
  const { value, error, isPending } = useRequest(
    useCallback(
      async (signal) => {
        await new Promise((settled) => setTimeout(settled, SETTLE_MS));
        return signal.aborted ? undefined : service.documents.summarise({ resultId, cells }, { signal });
      },
      [resultId, cells],
    ),
  );
  if (isPending) return <span className="output-waiting">Adding up…</span>;
  if (error) return <span className="truncate">{error.message}</span>;
  const figures = figuresOf(value!);
  const isLong = figures.reduce((length, [, figure]) => length + figure.length, 0) > LONG_FIGURES;
  return (
    <span className="selection-status" data-long={isLong} role="group" aria-label="Selection">
      {isPartial && <Badge tone="warning">Fetched rows only</Badge>}
      {figures.map(([name, figure]) => (
        <button
          key={name}
          type="button"
          title={`${name} ${figure}\nClick to copy.`}
          onClick={() => void copyText(figure).then(() => toast(`Copied ${figure}.`), showError)}
        >
          {name} <strong className="truncate">{figure}</strong>
        </button>
      ))}
    </span>
  );
}

/** Count, sum, average, minimum and maximum of the selected cells, when there are several. */
export function SelectionStatus({ documentId = '' }: { documentId?: string }): ReactNode {
  const selection = useGridSelections((selections) => selections[documentId]);
  const result = useSession(documentId, ({ results }) =>
    results.find(({ id }) => id === selection?.resultId),
  );
  if (!selection) return null;
  const rowCount = selection.cells.rows.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  if (rowCount * selection.cells.columns.length < 2) return null;
  const isPartial = !!result && result.status !== 'complete' && rowCount === shownRowCount(result);
  return <Figures selection={selection} isPartial={isPartial} />;
}
