import type { CallOutcome, TracedCall } from '../../../shared/contract/trace/traced-call';

/** Sent before the call is made, so that the parent knows of it even if it never returns. */
export const CALL_STARTED = 'call-started';
export type CallStarted = Pick<TracedCall, 'time' | 'function' | 'arguments'>;

export const CALL_RETURNED = 'call-returned';
export type CallReturned = CallOutcome;
