import { Check, CircleX, MessageSquare, Table2 } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { OutputLine } from '../../../shared/contract/run';
import { EmptyState, Spinner, VirtualList } from '../../kit/ui';
import { CommandButton, keysText } from '../../shell/commands';
import { documentProfile } from '../connect/login';
import { ExplainedError } from '../diagnostics/Advice';
import { formatCount, formatDuration, oneLine } from '../format';
import { moved } from '../grid/selection';
import { revealStatement } from '../running/editor-marks';
import { isRunning, useSession } from '../session';
import { failureHelps } from './failure-help';

const LINE_HEIGHT = 24;

function Idle({ documentId }: { documentId: string }): ReactNode {
  const run = useSession(documentId, (session) => session.run);
  const isWorking = useSession(documentId, isRunning);
  const hasSource = documentProfile.useValue(documentId) !== undefined;
  if (isWorking) {
    return (
      <div className="empty-state output-waiting">
        <Spinner label="Running" />
      </div>
    );
  }
  if (run)
    return <EmptyState title={run.phase === 'cancelled' ? 'Stopped' : 'There was no statement to run'} />;
  if (hasSource) {
    return (
      <EmptyState icon={Table2} title="Results appear here">
        {keysText('sql.run')} runs the statement at the cursor, and {keysText('sql.runAll')} runs all.
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={Table2} title="This document has no connection">
      <CommandButton kind="primary" command="sql.connect" documentId={documentId} />
    </EmptyState>
  );
}

function LineContent({ line: { span, text, outcome, elapsedMs, error } }: { line: OutputLine }): ReactNode {
  const Icon = error ? CircleX : outcome ? Check : MessageSquare;
  return (
    <>
      <Icon className={error ? 'output-failed' : outcome ? 'output-done' : 'muted'} aria-hidden />
      <span className="output-place muted">{span && `Line ${span.line}`}</span>
      <span className="grow mono truncate">{oneLine(text)}</span>
      <span className={error ? 'output-failed' : ''}>{error ? 'failed' : outcome}</span>
      <span className="output-time muted">{elapsedMs !== undefined && formatDuration(elapsedMs)}</span>
    </>
  );
}

/** A line for each statement and message of the last run. Give it the run's id as its key. */
export function OutputPane({ documentId }: { documentId: string }): ReactNode {
  const lines = useSession(documentId, (session) => session.output);
  const dropped = useSession(documentId, (session) => session.droppedLines);
  const hasFailures = useSession(documentId, (session) => !!session.run?.failedCount);
  const listId = useId();
  const [chosen, choose] = useState<number>();
  if (lines.length === 0) return <Idle documentId={documentId} />;

  // Until the user chooses a line, the latest failure is on show, or else the end.
  const lastFailure = hasFailures ? lines.findLastIndex(({ error }) => error) : -1;
  const index = chosen ?? (lastFailure >= 0 ? lastFailure : lines.length - 1);
  const { span, error, outcome, text } = lines[index]!;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && span) revealStatement(documentId, span, true);
    const to = moved({ row: index, column: 0 }, event.key, event.ctrlKey || /Home|End/.test(event.key), {
      rowCount: lines.length,
      columnCount: 1,
      rowsInView: 10,
    });
    if (to) choose(to.row);
    if (to || (event.key === 'Enter' && !event.ctrlKey)) event.preventDefault();
  };
  const lineAt = (at: number): ReactNode => {
    const line = lines[at]!;
    return (
      <div
        id={`${listId}-${at}`}
        className="output-line row"
        role="option"
        aria-selected={at === index}
        onClick={() => choose(at)}
        onDoubleClick={() => line.span && revealStatement(documentId, line.span, true)}
      >
        <LineContent line={line} />
      </div>
    );
  };
  return (
    <>
      {dropped > 0 && (
        <p className="output-dropped muted">The first {formatCount(dropped)} lines are no longer kept.</p>
      )}
      <VirtualList
        className="output-lines"
        style={{ maxHeight: lines.length * LINE_HEIGHT }}
        role="listbox"
        aria-label="Output"
        aria-activedescendant={`${listId}-${index}`}
        tabIndex={0}
        data-pane-focus
        count={lines.length}
        rowHeight={LINE_HEIGHT}
        activeIndex={index}
        renderRow={lineAt}
        onKeyDown={onKeyDown}
      />
      {(error || (!outcome && chosen !== undefined)) && (
        <div className="output-detail stack scroll" tabIndex={0}>
          {error ? <ExplainedError error={error} /> : <pre>{text}</pre>}
          {error &&
            failureHelps.map((Help, at) => <Help key={at} documentId={documentId} line={lines[index]!} />)}
        </div>
      )}
    </>
  );
}
