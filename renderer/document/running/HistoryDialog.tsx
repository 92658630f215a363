import { useCallback, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { HistoryEntry } from '../../../shared/contract/history';
import { service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import {
  Badge,
  Banner,
  Button,
  confirm,
  copyText,
  Dialog,
  EmptyState,
  ErrorView,
  showDialog,
  showError,
  TextInput,
  VirtualList,
} from '../../kit/ui';
import { insertText } from '../../shell/editor';
import { editorDocumentFor } from '../../shell/workspace/documents';
import { formatDuration, oneLine } from '../format';

const ENTRY_HEIGHT = 44;
const keySteps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };
const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function HistoryDialog({ onClose }: { onClose(chosen?: HistoryEntry): void }): ReactNode {
  const listId = useId();
  const [{ query, index }, setSearch] = useState({ query: '', index: 0 });
  const { value: entries, error } = useRequest(
    useCallback(() => service.documents.searchHistory({ query }), [query]),
  );
  const chosen = entries?.[index];
  const move = (event: KeyboardEvent): void => {
    const step = keySteps[event.key];
    if (!step || !entries?.length) return;
    event.preventDefault();
    setSearch({ query, index: Math.max(0, Math.min(index + step, entries.length - 1)) });
  };
  const clear = async (): Promise<void> => {
    if (!(await confirm({ title: 'Clear the whole history?', action: 'Clear', danger: true }))) return;
    await service.documents.clearHistory();
    onClose();
  };
  const entryAt = (at: number): ReactNode => {
    const { sql, time, connection, elapsedMs, outcome } = entries![at]!;
    return (
      <div
        id={`${listId}-${at}`}
        className="history-entry"
        role="option"
        aria-selected={at === index}
        onClick={() => setSearch({ query, index: at })}
        onDoubleClick={() => onClose(entries![at])}
      >
        <div className="mono truncate">{oneLine(sql)}</div>
        <div className="row muted">
          <span className="truncate">
            {when.format(time)} · {connection} · {formatDuration(elapsedMs)}
          </span>
          {outcome !== 'done' && <Badge tone={outcome === 'failed' ? 'danger' : 'neutral'}>{outcome}</Badge>}
        </div>
      </div>
    );
  };
  return (
    <Dialog
      title="History"
      size="large"
      onClose={onClose}
      onSubmit={() => chosen && onClose(chosen)}
      footer={
        <>
          <Button onClick={() => void clear().catch(showError)}>Clear history…</Button>
          <span className="grow" />
          <Button disabled={!chosen} onClick={() => void copyText(chosen!.sql)}>
            Copy
          </Button>
          <Button kind="primary" type="submit" disabled={!chosen}>
            Insert into the editor
          </Button>
        </>
      }
    >
      <TextInput
        autoFocus
        className="history-search"
        aria-label="Search the history"
        placeholder="Search statements and connections"
        value={query}
        onChange={(typed) => setSearch({ query: typed, index: 0 })}
        onKeyDown={move}
      />
      {error && <ErrorView error={error} />}
      {entries?.length === 0 && <EmptyState title={query ? 'Nothing matches' : 'Nothing has been run yet'} />}
      {!!entries?.length && (
        <div className="history">
          <VirtualList
            role="listbox"
            aria-label="Statements"
            aria-activedescendant={chosen && `${listId}-${index}`}
            tabIndex={0}
            count={entries.length}
            rowHeight={ENTRY_HEIGHT}
            activeIndex={index}
            renderRow={entryAt}
            onKeyDown={move}
          />
          <div className="fill">
            {chosen?.isCut && <Banner tone="warning">Only the start of this long script was kept.</Banner>}
            <pre className="scroll grow" tabIndex={0}>
              {chosen?.sql}
            </pre>
          </div>
        </div>
      )}
    </Dialog>
  );
}

export async function showHistory(documentId: string | undefined): Promise<void> {
  const chosen = await showDialog<HistoryEntry>((close) => <HistoryDialog onClose={close} />);
  if (!chosen) return;
  insertText(editorDocumentFor(documentId), chosen.sql);
}
