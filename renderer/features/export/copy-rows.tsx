import { reworded } from '../../../shared/base/errors';
import { countOf, type RowCounts } from '../../../shared/base/progress';
import type { RowsOrigin } from '../../../shared/contract/services/export';
import { describeLoad, type LoadCounts } from '../../../shared/sources/load-options';
import { announceCatalogChange, connectionOf } from '../../document';
import { runJob, type JobOutcome } from '../../document/jobs/jobs';
import { mayLoad } from '../../document/load/LoadFields';
import { service } from '../../kit/service';
import { showDialog } from '../../kit/ui';
import { CopyDialog } from './CopyDialog';
import { copyRequest, ownName, type CopyChoice } from './copy-choice';
import { copyTargets } from './copy-targets';
import { describeScope } from './origins';

/** Each table is a transaction of its own. */
async function copyEach(
  origins: RowsOrigin[],
  choice: CopyChoice,
  destination: string,
  { signal, onProgress }: { signal: AbortSignal; onProgress(counts: RowCounts): void },
): Promise<JobOutcome> {
  const isMany = origins.length > 1;
  const done: string[] = [];
  const notes: string[] = [];
  const total: LoadCounts = { rows: 0 };
  for (const origin of isMany ? await service.export.parentsFirst(origins, { signal }) : origins) {
    const request = copyRequest(origin, choice, isMany);
    const { tableName } = request;
    const summary = await service.export.copy(request, { signal, onProgress }).catch((error: unknown) => {
      const before =
        done.length > 0 && !choice.dryRun
          ? ` These were copied before it, and stay: ${done.join(', ')}.`
          : '';
      throw isMany ? reworded(error, (message) => `${tableName}: ${message}${before}`) : error;
    });
    done.push(tableName);
    notes.push(...summary.notes.map((note) => (isMany ? `${tableName}.${note}` : note)));
    total.rows += summary.rows;
    total.rejected = summary.rejected;
  }
  const message = describeLoad(`Copied ${countOf(total.rows, 'row')} to ${destination}`, total, choice);
  return { message, notes, isUnfinished: choice.dryRun, hasWarning: total.rejected !== undefined };
}

export async function copyRows(origins: RowsOrigin[], earlier?: CopyChoice): Promise<void> {
  const first = origins[0]!;
  const isMany = origins.length > 1;
  const { targets, suggested } = copyTargets(first.documentId, earlier?.targetDocumentId);
  const initial: CopyChoice = {
    tableName: ownName(first),
    mode: isMany ? 'insert' : 'createinsert',
    verify: true,
    ...earlier,
    targetDocumentId: suggested,
  };
  const tables = countOf(origins.length, 'table');
  const subject = isMany ? tables : 'table' in first ? first.table.name : 'result';
  const scope = isMany
    ? 'All rows of each table, under its own name, one table after another.'
    : describeScope(first);
  const choice = await showDialog<CopyChoice>((close) => (
    <CopyDialog
      title={`Copy ${subject}`}
      scope={scope}
      origins={origins}
      targets={targets}
      initial={initial}
      onClose={close}
    />
  ));
  if (!choice) return;
  const destination = `${isMany ? tables : choice.tableName} on ${connectionOf(choice.targetDocumentId)?.profile.name ?? 'the target'}`;
  const again = (): Promise<void> => copyRows(origins, { ...choice, dryRun: undefined });
  if (!(await mayLoad(choice.targetDocumentId, destination, choice))) return again();
  void runJob(first.documentId, {
    label: `${choice.dryRun ? 'Checking the rows for' : 'Copying to'} ${destination}`,
    edit: again,
    run: (how) =>
      copyEach(origins, choice, destination, how).finally(() =>
        announceCatalogChange(choice.targetDocumentId),
      ),
  });
}
