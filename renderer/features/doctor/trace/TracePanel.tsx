import { Activity, Copy, Eraser, Pause, Play, Save } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { countOf } from '../../../../shared/base/progress';
import { filterCalls, type LoggedCall } from '../../../../shared/contract/trace/call-log';
import { formatTracedCall } from '../../../../shared/contract/trace/traced-call';
import { service } from '../../../kit/service';
import {
  Checkbox,
  copyText,
  EmptyState,
  IconButton,
  pickPath,
  showError,
  TextInput,
  Toolbar,
} from '../../../kit/ui';
import { CallList } from './CallList';
import './trace.css';
import { clearCalls, recordCalls, useCallLog } from './trace-store';

const callsText = (calls: LoggedCall[]): string =>
  calls.map((call) => `${formatTracedCall(call, call.connection)}\n`).join('');

async function saveCalls(calls: LoggedCall[]): Promise<void> {
  const path = await pickPath({ kind: 'save', title: 'Save the call trace', defaultPath: 'trace.log' });
  if (path) await service.files.write({ path, text: callsText(calls) });
}

export default function TracePanel(): ReactNode {
  const { calls, dropped } = useCallLog();
  const [isPaused, setPaused] = useState(false);
  const [search, setSearch] = useState('');
  const [problemsOnly, setProblemsOnly] = useState(false);
  const shown = useMemo(() => filterCalls(calls, search, problemsOnly), [calls, search, problemsOnly]);
  useEffect(() => (isPaused ? undefined : recordCalls()), [isPaused]);

  const isEmpty = shown.length === 0;
  const count = countOf(calls.length, 'call');
  return (
    <div className="fill trace-panel">
      <Toolbar label="Call trace">
        <IconButton
          icon={isPaused ? Play : Pause}
          label={isPaused ? 'Resume tracing' : 'Pause tracing'}
          onClick={() => setPaused(!isPaused)}
        />
        <IconButton
          icon={Eraser}
          label="Clear the trace"
          disabled={calls.length === 0}
          onClick={clearCalls}
        />
        <IconButton
          icon={Copy}
          label="Copy the calls"
          disabled={isEmpty}
          onClick={() => void copyText(callsText(shown))}
        />
        <IconButton
          icon={Save}
          label="Save the calls"
          disabled={isEmpty}
          onClick={() => void saveCalls(shown).catch(showError)}
        />
        <TextInput
          className="grow"
          type="search"
          aria-label="Filter the calls"
          placeholder="Filter"
          value={search}
          onChange={setSearch}
        />
      </Toolbar>
      {!isEmpty && <CallList calls={shown} />}
      {isEmpty && calls.length > 0 && <EmptyState title="No call matches" />}
      {calls.length === 0 && (
        <EmptyState icon={Activity} title={isPaused ? 'Paused' : 'Waiting for calls'}>
          Each ODBC call of every connection shows here while this panel is open. Passwords are masked.
        </EmptyState>
      )}
      <div className="row trace-footer">
        <span className="grow truncate muted">
          {shown.length < calls.length && `${shown.length.toLocaleString('en-US')} of `}
          {dropped > 0 ? `the last ${count}` : count}
          {isPaused && ', paused'}
        </span>
        <Checkbox label="Problems only" checked={problemsOnly} onChange={setProblemsOnly} />
      </div>
    </div>
  );
}
