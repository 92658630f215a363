export interface TracedCall {
  /** Counts up from 1 on each connection. */
  number: number;
  /** Milliseconds since the epoch. */
  time: number;
  function: string;
  /** As text, with passwords masked and long values cut. */
  arguments: string;
  /** Missing while the call runs. */
  outcome?: CallOutcome;
}

export interface CallOutcome {
  /** `lost`: the process ended inside the call. */
  kind: 'success' | 'warning' | 'error' | 'lost';
  /** The return code by name, or why there is none. */
  result: string;
  /** What the call wrote to its output arguments. */
  outputs: string;
  milliseconds: number;
}

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Local time, to the millisecond. */
export function formatCallTime(time: number): string {
  const at = new Date(time);
  const clock = [at.getHours(), at.getMinutes(), at.getSeconds()].map(twoDigits).join(':');
  return `${clock}.${String(at.getMilliseconds()).padStart(3, '0')}`;
}

export function formatCallDuration(milliseconds: number): string {
  return `${milliseconds.toFixed(3)} ms`;
}

/** One line of a trace file, without its line end. */
export function formatTracedCall(call: TracedCall, connection: string): string {
  const start = `${formatCallTime(call.time)} ${connection} #${call.number} ${call.function}(${call.arguments})`;
  if (!call.outcome) return `${start} is still running`;
  const { result, outputs, milliseconds } = call.outcome;
  return `${start} -> ${result}${outputs && ` {${outputs}}`} ${formatCallDuration(milliseconds)}`;
}
