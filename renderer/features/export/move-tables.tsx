import { countOf } from '../../../shared/base/progress';
import { moveSummary, reportRemarks } from '../../../shared/contract/move/report';
import type { MoveRequest } from '../../../shared/contract/services/local';
import { announceCatalogChange, connectionOf, mayWriteTo, runJob } from '../../document';
import { service } from '../../kit/service';
import { showDialog } from '../../kit/ui';
import { copyRows } from './copy-rows';
import { copyTargets } from './copy-targets';
import { MoveDialog } from './MoveDialog';

/** Several tables of a connection, or without `tables` all of them. */
export async function moveTables(
  given: Pick<MoveRequest, 'documentId' | 'tables'> & Partial<MoveRequest>,
): Promise<void> {
  const { documentId, tables } = given;
  const { targets, suggested } = copyTargets(documentId, given.targetDocumentId);
  const initial = {
    names: 'keep',
    resume: false,
    ...given,
    targetDocumentId: suggested,
    dryRun: false,
  } as const;
  const subject = tables ? countOf(tables.length, 'table') : 'all tables';
  const request = await showDialog<MoveRequest | 'existing'>((close) => (
    <MoveDialog title={`Copy ${subject}`} targets={targets} initial={initial} onClose={close} />
  ));
  if (request === 'existing') return copyRows(tables!.map((table) => ({ documentId, table })));
  if (!request || !(await mayWriteTo(request.targetDocumentId, `This creates and fills ${subject}.`))) return;
  void runJob(documentId, {
    label: `Copying ${subject} to ${connectionOf(request.targetDocumentId)?.profile.name ?? 'the target'}`,
    edit: () => moveTables({ ...request, resume: true }),
    async run(how) {
      const report = await service.local
        .move(request, how)
        .finally(() => announceCatalogChange(request.targetDocumentId));
      return { message: moveSummary(report, false), notes: reportRemarks(report) };
    },
  });
}
