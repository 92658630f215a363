import type { ComponentType } from 'react';
import type { OutputLine } from '../../../shared/contract/run';

type FailureHelp = ComponentType<{ documentId: string; line: OutputLine }>;

export const failureHelps: FailureHelp[] = [];

/** Adds something under the error of a failed statement. Call it while registering a feature. */
export function addFailureHelp(help: FailureHelp): void {
  failureHelps.push(help);
}
