import { create } from 'zustand';
import { type CallBatch, mergeCalls, noCalls } from '../../../../shared/contract/trace/call-log';
import { service } from '../../../kit/service';
import { showError } from '../../../kit/ui';

/** It outlives the panel, so that a look at another one loses nothing. */
export const useCallLog = create<CallBatch>(() => noCalls);

export function clearCalls(): void {
  useCallLog.setState(noCalls);
}

/** Records until the answer is called. */
export function recordCalls(): () => void {
  const recording = new AbortController();
  const onProgress = (batch: CallBatch): void => useCallLog.setState((log) => mergeCalls(log, batch));
  service.doctor.trace(undefined, { signal: recording.signal, onProgress }).catch(showError);
  return () => {
    recording.abort();
    // Their ends will not be seen, and they would seem to hang for ever.
    useCallLog.setState(({ calls }) => ({ calls: calls.filter(({ outcome }) => outcome) }));
  };
}
