import type { PanelEvent, Timings, VariableView } from '../../../shared/sql/scripts/events';
import type { Schedule } from '../../../shared/sql/scripts/steps';

/** An endless `:repeat` must not fill the memory. The summary at its end still covers every round. */
export const KEPT_ROUNDS = 5000;

/** The rounds of one `:repeat`. */
export interface Series {
  line: number;
  /** Where the command starts in the text, which tells it from others. */
  start: number;
  schedule: Schedule;
  rounds: number;
  /** Of the latest rounds, in milliseconds. */
  times: number[];
  isRunning: boolean;
  isFromEarlierRun: boolean;
  /** Of all rounds, once it has ended. */
  timings?: Timings;
}

/** What a document's scripts have set and measured. */
export interface ScriptView {
  variables: Record<number, VariableView>;
  settings: string[];
  series: Series[];
}

export const emptyView: ScriptView = { variables: {}, settings: [], series: [] };

function applyToSeries(view: ScriptView, event: Extract<PanelEvent, { type: `repeat-${string}` }>): void {
  const { start, line } = event.at;
  const series = view.series.find((other) => other.start === start);
  if (event.type === 'repeat-start') {
    const kept = view.series.filter((other) => other !== series && !other.isFromEarlierRun);
    const { schedule } = event;
    view.series = [
      ...kept,
      { line, start, schedule, rounds: 0, times: [], isRunning: true, isFromEarlierRun: false },
    ];
  } else if (series && event.type === 'repeat-round') {
    series.rounds = event.round;
    series.times.push(event.elapsedMs);
  } else if (series && event.type === 'repeat-end') {
    series.isRunning = false;
    series.timings = event.timings;
  }
}

export function withEvents(before: ScriptView, events: readonly PanelEvent[]): ScriptView {
  let view: ScriptView = {
    ...before,
    variables: { ...before.variables },
    series: before.series.map((series) => ({ ...series, times: [...series.times] })),
  };
  for (const event of events) {
    if (event.type === 'variable') view.variables[event.view.variable] = event.view;
    else if (event.type === 'settings') view.settings = event.commands;
    else if (event.type !== 'run-start') applyToSeries(view, event);
    else if (event.isAfresh) view = { variables: {}, settings: [], series: [] };
    else for (const series of view.series) series.isFromEarlierRun = true;
  }
  for (const { times } of view.series) times.splice(0, times.length - KEPT_ROUNDS);
  return view;
}
