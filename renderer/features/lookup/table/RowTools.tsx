import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  CopyPlus,
  Link2,
  Plus,
  RefreshCw,
  Square,
  Trash2,
  Undo2,
} from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { useStore } from 'zustand';
import { countOf } from '../../../../shared/base/progress';
import type { TablePage } from '../../../../shared/contract/services/tables';
import { formatCount } from '../../../document/format';
import { useGridSelections } from '../../../document/results/grid-selection';
import { Button, IconButton } from '../../../kit/ui/Button';
import { ToolbarSeparator } from '../../../kit/ui/Toolbar';
import { showRelated } from './related';
import { APPLYING, type TablePages } from './table-pages';
import type { TableTab } from './table-tab';

function Pager({ tab, page }: { tab: TableTab; page: TablePage }): ReactNode {
  const { pages } = tab;
  const { total, working } = useStore(pages.store);
  const { offset } = pages.stored;
  const { length } = page.rows;
  const turn = (to: Parameters<TablePages['turn']>[0]) => () => tab.attempt(() => pages.turn(to));
  const range = length === 0 ? 'No rows' : `${formatCount(offset + 1)}–${formatCount(offset + length)}`;
  const isAll = offset === 0 && !page.hasMore;
  const isBusy = working?.label === APPLYING;
  if (isAll)
    return (
      <span className="result-count" role="status">
        {countOf(length, 'row')}
      </span>
    );
  return (
    <>
      <IconButton
        icon={ChevronFirst}
        label="First page"
        disabled={offset === 0 || isBusy}
        onClick={turn('first')}
      />
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={offset === 0 || isBusy}
        onClick={turn('previous')}
      />
      <span className="result-count" role="status">
        {range}
        {total !== undefined && ` of ${formatCount(total)}`}
      </span>
      {total === undefined && (
        <Button
          kind="quiet"
          className="result-fetch"
          disabled={isBusy}
          onClick={() => tab.attempt(() => pages.count())}
        >
          Count
        </Button>
      )}
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={!page.hasMore || isBusy}
        onClick={turn('next')}
      />
      <IconButton
        icon={ChevronLast}
        label="Last page"
        disabled={!page.hasMore || isBusy}
        onClick={turn('last')}
      />
    </>
  );
}

/** The left part of the grid's toolbar. */
export function RowTools({ tab, page }: { tab: TableTab; page: TablePage }): ReactNode {
  const { documentId, pages, edits } = tab;
  const { working } = useStore(pages.store);
  const canUndo = useStore(edits.store, ({ undo }) => undo.length > 0);
  const hasRows = useGridSelections((selections) => !!selections[documentId]?.cells.rows.length);
  // The grid's keys then go on from there.
  const onGrid = (action: () => unknown) => (event: MouseEvent) => {
    event.currentTarget.closest('.result-pane')?.querySelector<HTMLElement>('.result-grid')?.focus();
    tab.attempt(action);
  };
  return (
    <>
      <Pager tab={tab} page={page} />
      {working ? (
        <IconButton
          icon={Square}
          label={`Stop ${working.label.toLowerCase()}`}
          onClick={() => pages.stop()}
        />
      ) : (
        <IconButton icon={RefreshCw} label="Reload" onClick={() => tab.attempt(() => pages.reload())} />
      )}
      <ToolbarSeparator />
      {edits.isEditable && (
        <>
          <IconButton icon={Plus} label="Add a row" onClick={onGrid(() => tab.addRow())} />
          <IconButton
            icon={CopyPlus}
            label="Duplicate the selected rows"
            disabled={!hasRows}
            onClick={onGrid(() => tab.duplicateRows())}
          />
          <IconButton
            icon={Trash2}
            label="Delete the selected rows"
            disabled={!hasRows}
            onClick={onGrid(() => edits.delete(tab.selectedRows))}
          />
          <IconButton
            icon={Undo2}
            label="Undo"
            disabled={!canUndo}
            onClick={onGrid(() => edits.step('undo'))}
          />
          <ToolbarSeparator />
        </>
      )}
      <Button
        kind="quiet"
        icon={Link2}
        aria-haspopup="menu"
        onClick={({ currentTarget }) => tab.attempt(() => showRelated(tab, currentTarget))}
      >
        Related
      </Button>
      <span className="grow" />
    </>
  );
}
