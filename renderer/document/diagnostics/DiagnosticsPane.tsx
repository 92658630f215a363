import { Copy, Eraser, MessageSquareText } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import { type CallDiagnostics, returnCodeName } from '../../../shared/base/diagnostics';
import { countOf } from '../../../shared/base/progress';
import type { DiagnosticEntry } from '../../../shared/contract/run';
import { Badge, Button, copyText, EmptyState, IconButton, Toolbar } from '../../kit/ui';
import { formatClock, formatCount, oneLine } from '../format';
import { updateSession, useSession } from '../session';
import { Advice } from './Advice';
import { diagnosticsText, entryTitles, isFailure } from './diagnostics';

/** Entries, or records of one call, that are drawn before the user asks for more. */
const DRAWN_AT_ONCE = 50;

function Records({ call }: { call: CallDiagnostics }): ReactNode {
  const { records } = call;
  const [drawn, setDrawn] = useState(DRAWN_AT_ONCE);
  return (
    <>
      {records.slice(0, drawn).map(({ sqlState, nativeCode, message }, index) => (
        <div key={index} className="diagnostic-record mono">
          <strong title="SQLSTATE">{sqlState}</strong>
          <span className="muted">native {nativeCode}</span>
          <pre>{message}</pre>
        </div>
      ))}
      {records.length > drawn && (
        <Button onClick={() => setDrawn(drawn * 10)}>Show more of {countOf(records.length, 'record')}</Button>
      )}
      <Advice calls={[call]} />
    </>
  );
}

const Entry = memo(function Entry({ entry }: { entry: DiagnosticEntry }): ReactNode {
  return (
    <li className="diagnostic">
      <div className="row">
        <time className="muted mono">{formatClock(entry.time)}</time>
        <strong>{entry.kind === 'call' ? entry.call.function : entryTitles[entry.kind]}</strong>
        {entry.kind === 'call' && (
          <Badge tone={isFailure(entry) ? 'danger' : 'warning'}>
            {returnCodeName(entry.call.returnCode)}
          </Badge>
        )}
        <span className="grow truncate muted mono" title={entry.during}>
          {oneLine(entry.during)}
        </span>
        <IconButton
          icon={Copy}
          label="Copy this entry"
          onClick={() => void copyText(diagnosticsText([entry]))}
        />
      </div>
      {entry.kind === 'call' ? <Records call={entry.call} /> : <pre>{entry.text}</pre>}
    </li>
  );
});

export function DiagnosticsPane({ documentId }: { documentId: string }): ReactNode {
  const entries = useSession(documentId, (session) => session.diagnostics);
  const dropped = useSession(documentId, (session) => session.droppedDiagnostics);
  const [drawn, setDrawn] = useState(DRAWN_AT_ONCE);
  if (entries.length === 0) {
    return (
      <EmptyState icon={MessageSquareText} title="No diagnostics">
        Every error, warning and notice of the driver appears here, exactly as it was given.
      </EmptyState>
    );
  }
  return (
    <>
      <Toolbar label="Diagnostics">
        <span className="result-count grow">
          Newest first{dropped > 0 && `; the oldest ${formatCount(dropped)} are no longer kept`}
        </span>
        <Button kind="quiet" icon={Copy} onClick={() => void copyText(diagnosticsText(entries))}>
          Copy all
        </Button>
        <Button
          kind="quiet"
          icon={Eraser}
          onClick={() => updateSession(documentId, { diagnostics: [], droppedDiagnostics: 0 })}
        >
          Clear
        </Button>
      </Toolbar>
      <ul className="diagnostics scroll" aria-label="Diagnostics" tabIndex={0} data-pane-focus>
        {entries
          .slice(-drawn)
          .reverse()
          .map((entry) => (
            <Entry key={entry.key} entry={entry} />
          ))}
        {entries.length > drawn && (
          <li className="diagnostic">
            <Button onClick={() => setDrawn(drawn * 4)}>Show earlier entries</Button>
          </li>
        )}
      </ul>
    </>
  );
}
