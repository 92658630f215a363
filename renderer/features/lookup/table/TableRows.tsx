import { FilePlus, Table2, X } from 'lucide-react';
import {
  useCallback,
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import { useStore } from 'zustand';
import { Progress } from '../../../kit/ui';
import type { TablePage, TableView } from '../../../../shared/contract/services/tables';
import { wholeTable, type StoredTab } from '../../../../shared/contract/table-tab';
import { ExplainedError } from '../../../document/diagnostics/Advice';
import { ResultPane } from '../../../document/results/ResultPane';
import { useSession } from '../../../document/session';
import { Button, IconButton } from '../../../kit/ui/Button';
import { EmptyState, Spinner } from '../../../kit/ui/feedback';
import { TextInput } from '../../../kit/ui/fields';
import { newDocument } from '../../../shell/workspace/documents';
import { CellEditor } from './CellEditor';
import { EditNotices, PendingBar } from './EditNotices';
import { RowTools } from './RowTools';
import { actionOfKey, followCell } from './cell-actions';
import type { TableTab } from './table-tab';

function WhereField({
  tab,
  view,
  field,
}: {
  tab: TableTab;
  view: TableView;
  field: RefObject<HTMLInputElement | null>;
}): ReactNode {
  const [typed, setTyped] = useState({ over: view.where, text: view.where });
  // Following a link, or going back, brings another condition.
  if (typed.over !== view.where) setTyped({ over: view.where, text: view.where });
  const press = ({ key, currentTarget }: KeyboardEvent): void => {
    if (key === 'Enter')
      tab.attempt(() => tab.pages.load({ view: { ...view, where: typed.text }, offset: 0 }));
    if (key === 'Escape') setTyped({ ...typed, text: view.where });
    if (key === 'ArrowDown')
      currentTarget.closest('.table-rows')?.querySelector<HTMLElement>('.result-grid')?.focus();
  };
  return (
    <label className="table-where row">
      <span className="mono muted">WHERE</span>
      <TextInput
        ref={field}
        className="grow mono"
        placeholder="A condition in SQL, then Enter"
        value={typed.text}
        onChange={(text) => setTyped({ ...typed, text })}
        onKeyDown={press}
      />
    </label>
  );
}

function NoPage({ tab, view }: { tab: TableTab; view: TableView }): ReactNode {
  const { pages } = tab;
  const { working } = useStore(pages.store);
  const isConnecting = useSession(tab.documentId, ({ login }) => login !== null);
  if (working || isConnecting) {
    return (
      <div className="empty-state output-waiting">
        <Spinner label="Reading" />
        {working && <Button onClick={() => pages.stop()}>Stop</Button>}
      </div>
    );
  }
  const isArranged = view.filters.length + view.sort.length + view.where.length > 0;
  return (
    <EmptyState icon={Table2} title="The rows have not been read">
      <div className="row">
        <Button kind="primary" onClick={() => tab.attempt(() => pages.reload())}>
          Read the rows
        </Button>
        {isArranged && (
          <Button onClick={() => tab.attempt(() => pages.load({ view: wholeTable, offset: 0 }))}>
            Read without filters
          </Button>
        )}
      </div>
    </EmptyState>
  );
}

function QueryLine({ page: { result, wholeQuery } }: { page: TablePage }): ReactNode {
  return (
    <div className="table-query row">
      <code
        className="grow truncate muted"
        title={`${result.sql}\n\nThe filters’ values are sent as parameters.`}
      >
        {result.sql}
      </code>
      {wholeQuery && (
        <IconButton
          icon={FilePlus}
          label="Open as a query"
          onClick={() => newDocument({ text: wholeQuery })}
        />
      )}
    </div>
  );
}

export function TableRows({ tab, stored }: { tab: TableTab; stored: StoredTab }): ReactNode {
  const { documentId, pages, edits } = tab;
  const { page, error, working } = useStore(pages.store);
  const { draft } = useStore(tab.store);
  useStore(edits.store);
  const result = useSession(documentId, ({ results }) => results[0]);
  const area = useRef<HTMLDivElement>(null);
  const where = useRef<HTMLInputElement>(null);
  const focusWhere = useCallback(() => where.current?.select(), []);

  // A paste goes to the document, and not to a focused element that takes no text.
  useEffect(() => {
    const paste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData('text/plain');
      if (!text || document.activeElement !== area.current?.querySelector('.result-grid')) return;
      event.preventDefault();
      tab.attempt(() => tab.paste(text));
    };
    document.addEventListener('paste', paste);
    return () => document.removeEventListener('paste', paste);
  }, [tab]);

  const takeOver = (event: KeyboardEvent | MouseEvent, action: (() => unknown) | false | undefined): void => {
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    tab.attempt(action);
  };
  const isOn = ({ target }: KeyboardEvent | MouseEvent, selector: string): boolean =>
    (target as Element).matches(selector);
  const dismiss = (
    <IconButton
      icon={X}
      label="Dismiss the message"
      onClick={() => pages.store.setState({ error: undefined })}
    />
  );

  return (
    <div
      ref={area}
      className="table-rows fill"
      onWheel={(event) => isOn(event, '.result-grid *') && tab.finishDraft()}
      onKeyDownCapture={(event) => takeOver(event, isOn(event, '.result-grid') && actionOfKey(tab, event))}
      onDoubleClickCapture={(event) =>
        takeOver(
          event,
          edits.isEditable && isOn(event, '.ag-cell:not(.row-number)') && (() => tab.startDraft()),
        )
      }
      onClick={(event) =>
        takeOver(event, event.altKey && isOn(event, '.ag-cell.is-link') && (() => followCell(tab)))
      }
    >
      <WhereField tab={tab} view={stored.view} field={where} />
      <div className="result-progress">{working && page && <Progress label={working.label} />}</div>
      {error && (
        <div className="table-error row">
          <div className="grow stack">
            <ExplainedError error={error} />
          </div>
          {dismiss}
        </div>
      )}
      <EditNotices tab={tab} page={page} isApplying={!!working} />
      {page && result ? (
        <ResultPane
          key={result.id}
          result={result}
          tools={<RowTools tab={tab} page={page} />}
          onGrid={tab.attachGrid}
          onFind={focusWhere}
        />
      ) : (
        <NoPage tab={tab} view={stored.view} />
      )}
      {draft && <CellEditor key={`${draft.row} ${draft.column}`} tab={tab} draft={draft} />}
      {stored.edits && <PendingBar tab={tab} set={stored.edits.set} isBusy={!!working} />}
      {page && <QueryLine page={page} />}
    </div>
  );
}
