import { confirm } from '../../kit/ui';
import { addToSlot } from '../../shell/frame';
import { addCloseGuard, onDocumentClosed } from '../../shell/workspace';
import { JobBars } from './JobBars';
import { dismissJob, isRunning, jobsOf, stopJob } from './jobs';
export function registerJobs(): void {
  addToSlot('banner', JobBars);
  addCloseGuard({
    isNeeded: (documentId) => jobsOf(documentId).some(isRunning),
    confirm: (documentId) =>
      confirm({
        title: 'Stop the work in progress?',
        message: `${jobsOf(documentId).find(isRunning)?.label ?? 'It'} has not finished. The unfinished part is taken back.`,
        action: 'Stop and close',
        danger: true,
      }),
  });
  onDocumentClosed((documentId) => {
    for (const job of jobsOf(documentId)) {
      stopJob(job);
      dismissJob(job);
    }
  });
}
