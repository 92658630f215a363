import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import type { LoggedCall } from '../../../../shared/contract/trace/call-log';
import { formatCallDuration, formatCallTime } from '../../../../shared/contract/trace/traced-call';
import { VirtualList } from '../../../kit/ui';

const ROW_HEIGHT = 22;
const steps: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -15,
  PageDown: 15,
  Home: -Infinity,
  End: Infinity,
};

function shortResult({ outcome }: LoggedCall): string {
  if (!outcome) return 'running…';
  return outcome.kind === 'lost' ? 'never returned' : outcome.result.replace(/^SQL_(SUCCESS_)?/, '');
}

function CallDetails({ call }: { call: LoggedCall }): ReactNode {
  const { outcome } = call;
  return (
    <div className="trace-details scroll" role="group" aria-label="Selected call" tabIndex={0}>
      <p className="muted">
        {formatCallTime(call.time)} · {call.connection} · call {call.number}
      </p>
      <pre>
        <strong>{call.function}</strong>({call.arguments})
      </pre>
      <pre>{outcome ? `→ ${outcome.result} ${outcome.outputs}` : 'It is still running.'}</pre>
    </div>
  );
}

/** It follows the latest call until another is chosen. End follows again. */
export function CallList({ calls }: { calls: readonly LoggedCall[] }): ReactNode {
  const id = useId();
  const [chosenId, setChosenId] = useState<number>();
  const last = calls.length - 1;
  const chosen = calls.findIndex((call) => call.id === chosenId);
  const active = chosen < 0 ? last : chosen;

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    setChosenId(active + step >= last ? undefined : calls[Math.max(0, active + step)]!.id);
  };
  const renderRow = (index: number): ReactNode => {
    const call = calls[index]!;
    return (
      <div
        id={`${id}-${call.id}`}
        className="trace-row mono"
        role="option"
        aria-selected={index === active}
        data-kind={call.outcome?.kind ?? 'running'}
        onClick={() => setChosenId(index === last ? undefined : call.id)}
      >
        <span className="trace-time muted">{formatCallTime(call.time)}</span>
        <span className="grow truncate">
          {call.function} <span className="muted">{call.arguments.replace(/(^|, )\w+=/g, '$1')}</span>
        </span>
        <span className="trace-result">{shortResult(call)}</span>
        <span className="trace-duration muted">
          {call.outcome && formatCallDuration(call.outcome.milliseconds)}
        </span>
      </div>
    );
  };
  return (
    <>
      <VirtualList
        role="listbox"
        aria-label="Calls"
        aria-activedescendant={`${id}-${calls[active]!.id}`}
        tabIndex={0}
        count={calls.length}
        rowHeight={ROW_HEIGHT}
        activeIndex={active}
        renderRow={renderRow}
        onKeyDown={onKeyDown}
      />
      <CallDetails call={calls[active]!} />
    </>
  );
}
