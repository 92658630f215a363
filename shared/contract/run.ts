import { z } from 'zod';
import type { CallDiagnostics } from '../base/diagnostics';
import type { ErrorData } from '../base/errors';
import type { Span } from '../sql/position';
import type { ResultPage, ResultSummary } from './results/result';

/** One line of a run's output. `text` is the start of a statement, or a message. */
export interface OutputLine {
  span: Span | null;
  text: string;
  /** For a statement that worked: "3 rows affected". */
  outcome?: string;
  elapsedMs?: number;
  error?: ErrorData;
}

export type RunQuestion =
  | { kind: 'failure'; span: Span; sql: string; error: ErrorData }
  /** Before a write on a production connection, and anywhere before one whose `verb` has no WHERE. */
  | { kind: 'write'; span: Span; sql: string; verb?: 'UPDATE' | 'DELETE'; mayHaveMore: boolean }
  /** `marks` counts the statement's ? marks from 1. */
  | { kind: 'parameters'; span: Span; sql: string; marks: number[] };

const PARAMETER_KINDS = ['text', 'integer', 'decimal', 'date', 'timestamp', 'null'] as const;
const typedParameter = z.object({ kind: z.enum(PARAMETER_KINDS), value: z.string() });
export type TypedParameter = z.infer<typeof typedParameter>;

export const answerSchema = z.union([
  z.enum(['continue', 'continue-all', 'cancel']),
  z.array(typedParameter),
]);
export type RunAnswer = z.infer<typeof answerSchema>;

export interface RunStatus {
  /** `stopping` lasts from a cancel until the driver gives way. */
  phase: 'running' | 'stopping' | 'done' | 'cancelled';
  finishedCount: number;
  failedCount: number;
  /** Time at work, without the waits for an answer. */
  elapsedMs: number;
  current: Span | null;
  question: RunQuestion | null;
}

export interface AnnouncedResult extends ResultSummary {
  /** From 1. In `:repeat`, a result has the number of the one it replaces. */
  number: number;
  /** Comes with a run's first result, so that it is drawn without another request. */
  firstPage?: ResultPage;
}

/** What has happened since the update before. */
export interface RunUpdate {
  documentId: string;
  runId: string;
  status: RunStatus;
  output: OutputLine[];
  results: AnnouncedResult[];
  /** Results that made room for newer ones. */
  droppedResults: string[];
}

export type DiagnosticEntry = {
  time: number;
  /** The statement, or what else was being done. */ during: string;
} & (
  | { kind: 'call'; call: CallDiagnostics }
  /** Text that the driver printed by itself. */
  | { kind: 'printed'; text: string }
  /** Our own words. */
  | { kind: 'note'; text: string; isError: boolean }
);
