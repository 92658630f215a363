import { create } from 'zustand';
import { type ErrorData, toErrorData } from '../../../shared/base/errors';
import type { RowCounts } from '../../../shared/base/progress';

export interface JobOutcome {
  message: string;
  notes?: string[];
  /** The user may want to go on from here, so `edit` is offered as after a failure. */
  isUnfinished?: boolean;
  /** Not all of the work was done. */
  hasWarning?: boolean;
}

export interface JobRequest {
  /** Such as "Exporting to orders.csv". */
  label: string;
  run(how: { signal: AbortSignal; onProgress(counts: RowCounts): void }): Promise<JobOutcome>;
  /** Offered after a failure; brings back the dialog as it was filled in. */
  edit?(): Promise<void>;
}

export interface Job extends JobRequest {
  id: number;
  documentId: string;
  stopping: AbortController;
  counts: RowCounts;
  /** When the present count began; a copy counts twice if it reads all rows before it writes any. */
  countingSince: number;
  outcome?: JobOutcome;
  error?: ErrorData;
}

export const useJobs = create<{ jobs: Job[] }>(() => ({ jobs: [] }));

let lastId = 0;

export const isRunning = ({ outcome, error }: Job): boolean => !outcome && !error;

function update(id: number, change: (job: Job) => Partial<Job>): void {
  useJobs.setState(({ jobs }) => ({
    jobs: jobs.map((job) => (job.id === id ? { ...job, ...change(job) } : job)),
  }));
}

export function jobsOf(documentId: string): Job[] {
  return useJobs.getState().jobs.filter((job) => job.documentId === documentId);
}

export function stopJob({ id, stopping }: Job): void {
  stopping.abort();
  update(id, () => ({}));
}

export function dismissJob({ id }: Job): void {
  useJobs.setState(({ jobs }) => ({ jobs: jobs.filter((job) => job.id !== id) }));
}

/** Runs long work in a bar above the document's editor, so that the workbench stays usable. Never rejects. */
export async function runJob(documentId: string, request: JobRequest): Promise<void> {
  for (const job of jobsOf(documentId)) if (!isRunning(job)) dismissJob(job);
  const id = ++lastId;
  const stopping = new AbortController();
  const job = { ...request, id, documentId, stopping, counts: { rows: 0 }, countingSince: performance.now() };
  useJobs.setState(({ jobs }) => ({ jobs: [...jobs, job] }));
  const onProgress = (counts: RowCounts): void =>
    update(id, (now) =>
      counts.rows < now.counts.rows ? { counts, countingSince: performance.now() } : { counts },
    );
  try {
    const outcome = await request.run({ signal: stopping.signal, onProgress });
    update(id, () => ({ outcome }));
  } catch (error) {
    update(id, () => ({ error: toErrorData(error) }));
  }
}
