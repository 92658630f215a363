import { Square, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { describeProgress } from '../../../shared/base/progress';
import { Banner, Button, ErrorView, IconButton, Progress, showError } from '../../kit/ui';
import './jobs.css';
import { dismissJob, isRunning, type Job, stopJob, useJobs } from './jobs';
import { Notes } from './Notes';

const TICK_MS = 250;

function RunningJob({ job }: { job: Job }): ReactNode {
  const [now, setNow] = useState(job.countingSince);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const { rows, totalRows } = job.counts;
  const isStopping = job.stopping.signal.aborted;
  return (
    <div className="job-running">
      <div className="row">
        <span className="truncate">{job.label}</span>
        <span className="job-counts muted grow">
          {describeProgress({ rows, totalRows, elapsedMs: Math.max(now - job.countingSince, 0) })}
        </span>
        <Button icon={Square} disabled={isStopping} onClick={() => stopJob(job)}>
          {isStopping ? 'Stopping…' : 'Stop'}
        </Button>
      </div>
      <Progress label={job.label} fraction={totalRows ? rows / totalRows : undefined} />
    </div>
  );
}

function EndedJob({ job }: { job: Job }): ReactNode {
  const { label, outcome, error, edit } = job;
  const isFailure = error !== undefined && error.kind !== 'cancelled';
  const actions = (
    <>
      {error && edit && <Button onClick={() => void edit().catch(showError)}>Try again…</Button>}
      {outcome?.isUnfinished && edit && (
        <Button onClick={() => void edit().catch(showError)}>Back to the dialog…</Button>
      )}
      <IconButton icon={X} label="Dismiss the message" onClick={() => dismissJob(job)} />
    </>
  );
  return (
    <Banner
      tone={isFailure ? 'danger' : error || outcome?.hasWarning ? 'warning' : 'success'}
      actions={actions}
    >
      {outcome?.message ?? (isFailure ? `${label} failed.` : `${label}: ${error?.message}`)}
      {isFailure && <ErrorView error={error} />}
      <Notes notes={outcome?.notes ?? []} />
    </Banner>
  );
}

export function JobBars({ documentId }: { documentId: string }): ReactNode {
  const jobs = useJobs((state) => state.jobs);
  return jobs
    .filter((job) => job.documentId === documentId)
    .map((job) => (
      <section key={job.id} className="job" aria-label={job.label}>
        {isRunning(job) ? <RunningJob job={job} /> : <EndedJob job={job} />}
      </section>
    ));
}
