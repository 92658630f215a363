import { ChevronDown, Columns3, Copy, ListFilter, PanelRight, Pin, Square, X } from 'lucide-react';
import { useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { countOf } from '../../../shared/base/progress';
import {
  Badge,
  Banner,
  Button,
  IconButton,
  Progress,
  showContextMenu,
  showError,
  Spinner,
  TextInput,
  Toolbar,
} from '../../kit/ui';
import type { MenuEntry } from '../../kit/ui/menus';
import { useContributions } from '../contributions';
import type { GridView } from '../grid/grid-view';
import '../grid/grid.css';
import { stopFetch } from '../running/stop';
import { isRunning, plainView, useSession, type ResultTab } from '../session';
import { RecordView, recordViewShown, toggleRecordView } from '../viewer/RecordView';
import { askForFilter } from './FilterDialog';
import { columnEntries, hiddenColumnEntries } from './column-actions';
import { copyFormatEntries } from './grid-menu';
import {
  arrange,
  closeResult,
  completeTypeNames,
  fetchRows,
  latest,
  shownRowCount,
  updateResult,
} from './result-actions';
import { ResultGrid } from './result-grid';
import { describeCount, describeCoverage, describeFilter } from './result-text';

function Arrangement({ result }: { result: ResultTab }): ReactNode {
  const coverage = describeCoverage(result);
  const { filters } = result.view;
  const hiddenCount = result.layout?.hidden.length ?? 0;
  const isArranged = !!coverage || filters.length > 0;
  if (!isArranged && hiddenCount === 0) return null;
  return (
    <div className="result-arrangement row">
      {coverage && <Badge tone={coverage.isWhole ? 'neutral' : 'warning'}>{coverage.text}</Badge>}
      {filters.map((filter, index) => (
        <Button
          key={index}
          className="filter-chip"
          aria-label={`Remove the filter ${describeFilter(filter, result)}`}
          onClick={() => void arrange(result, { filters: filters.filter((other) => other !== filter) })}
        >
          {describeFilter(filter, result)}
          <X aria-hidden />
        </Button>
      ))}
      {isArranged && (
        <Button kind="quiet" onClick={() => void arrange(result, plainView)}>
          Reset
        </Button>
      )}
      {hiddenCount > 0 && (
        <Button
          className="filter-chip"
          aria-haspopup="menu"
          onClick={(event) => showContextMenu(event, hiddenColumnEntries(result))}
        >
          {countOf(hiddenCount, 'hidden column')}
          <ChevronDown aria-hidden />
        </Button>
      )}
    </div>
  );
}

/** What the owner of a result adds. `onGrid` and `onFind` must be stable. */
interface OwnerParts {
  /** In the place of the count and the search. */
  tools: ReactNode;
  onGrid(grid: GridView): void;
  onFind(): void;
}

/** One result set. Give it the result's id as its key. */
export function ResultPane({
  result,
  tools,
  onGrid,
  onFind,
}: { result: ResultTab } & Partial<OwnerParts>): ReactNode {
  const { documentId, id, status } = result;
  const focusable = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const announcer = useRef<HTMLDivElement>(null);
  const search = useRef<HTMLInputElement>(null);
  const grid = useRef<ResultGrid>(null);
  const actions = useContributions((contributions) => contributions.resultActions);

  useEffect(() => {
    const shown = latest({ documentId, id });
    if (!shown) return undefined;
    const made = new ResultGrid(shown, {
      focusable: focusable.current!,
      body: body.current!,
      announcer: announcer.current!,
      focusSearch: onFind ?? (() => search.current?.select()),
      onReady: onGrid,
    });
    grid.current = made;
    return () => made.dispose();
  }, [documentId, id, onGrid, onFind]);

  const isIdle = useSession(documentId, (session) => !isRunning(session));
  useEffect(() => {
    if (isIdle) void completeTypeNames({ documentId, id });
  }, [documentId, id, isIdle]);

  const hasRecordView = recordViewShown.useValue();
  const showMenu = (event: MouseEvent, entries: (result: ResultTab, grid: GridView) => MenuEntry[]): void => {
    const view = grid.current?.grid;
    // The keys of the grid then work as soon as the menu has closed.
    focusable.current?.focus({ preventScroll: true });
    if (view) showContextMenu(event, entries(result, view));
  };
  return (
    <div className="fill result-pane">
      <Toolbar label="Result">
        {tools ?? (
          <>
            <span className="result-count">{describeCount(result)}</span>
            {status === 'more' && (
              <Button kind="quiet" className="result-fetch" onClick={() => fetchRows(result)}>
                Fetch all
              </Button>
            )}
            {status === 'fetching' && (
              <Button kind="quiet" icon={Square} onClick={() => void stopFetch(result).catch(showError)}>
                Stop fetching
              </Button>
            )}
            {result.view !== result.shown.view && <Spinner label="Arranging the rows" />}
            <span className="grow" />
            <TextInput
              ref={search}
              className="result-search"
              type="search"
              aria-label="Filter rows"
              placeholder="Filter"
              value={result.view.search}
              onChange={(text) => void arrange(result, { search: text })}
              onKeyDown={({ key }) => (key === 'Enter' || key === 'ArrowDown') && focusable.current?.focus()}
            />
          </>
        )}
        <IconButton
          icon={ListFilter}
          label="Filter a column"
          onClick={() => void askForFilter(result, grid.current?.grid?.activeCell.column ?? 0)}
        />
        <IconButton
          icon={Columns3}
          label="Columns"
          aria-haspopup="menu"
          onClick={(event) => showMenu(event, columnEntries)}
        />
        <IconButton
          icon={PanelRight}
          label="Record view"
          aria-pressed={hasRecordView}
          onClick={toggleRecordView}
        />
        <IconButton icon={Copy} label="Copy as" onClick={(event) => showMenu(event, copyFormatEntries)} />
        {!tools && (
          <>
            {actions.map((Action, index) => (
              <Action key={index} result={result} />
            ))}
            <IconButton
              icon={Pin}
              label="Keep this result when running again"
              aria-pressed={result.isPinned}
              onClick={() => updateResult(result, { isPinned: !result.isPinned })}
            />
            <IconButton
              icon={X}
              label="Close this result"
              onClick={() => void closeResult(result).catch(showError)}
            />
          </>
        )}
      </Toolbar>
      <div className="result-progress">{status === 'fetching' && <Progress label="Fetching rows" />}</div>
      {result.cutReason !== null && (
        <Banner tone="warning">These are not all the rows. {result.cutReason}</Banner>
      )}
      <Arrangement result={result} />
      <div className="result-body">
        <div
          ref={focusable}
          className="result-grid"
          role="group"
          aria-label="Result rows"
          tabIndex={0}
          data-pane-focus
        >
          <div ref={body} className="result-grid-body" />
          {shownRowCount(result) === 0 && status !== 'fetching' && (
            <p className="result-empty muted">
              {result.rowCount > 0 ? 'No row passes the filter.' : 'No rows.'}
            </p>
          )}
          <div ref={announcer} className="visually-hidden" aria-live="polite" />
        </div>
        {hasRecordView && <RecordView result={result} onMove={(cell) => grid.current?.grid?.goTo(cell)} />}
      </div>
    </div>
  );
}
