import { lazy } from 'react';
import { countOf } from '../../../shared/base/progress';
import type { ImportRequest } from '../../../shared/contract/services/sources';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { describeLoad } from '../../../shared/sources/load-options';
import { isPlainName, quoteName } from '../../../shared/sql/names';
import type { TableName } from '../../../shared/values/table';
import { announceCatalogChange, connectionOf, ensureConnected } from '../../document';
import { runJob } from '../../document/jobs/jobs';
import { mayLoad } from '../../document/load/LoadFields';
import { service } from '../../kit/service';
import { showDialog } from '../../kit/ui';
import { fileName, pickTextFile, withFile } from './text/import-request';

const ImportDialog = lazy(() => import('./text/ImportDialog'));

async function editAndRun(initial: ImportRequest): Promise<void> {
  const { documentId } = initial;
  const connectionName = connectionOf(documentId)?.profile.name ?? 'the connection';
  const request = await showDialog<ImportRequest>((close) => (
    <ImportDialog connectionName={connectionName} initial={initial} onClose={close} />
  ));
  if (!request) return;
  const again = (): Promise<void> => editAndRun({ ...request, dryRun: undefined });
  if (!(await mayLoad(documentId, request.tableName, request))) return again();
  void runJob(documentId, {
    label: `${request.dryRun ? 'Checking' : 'Importing'} ${fileName(request.path)}`,
    edit: again,
    async run(how) {
      const { notes, ...counts } = await service.sources
        .importText(request, how)
        .finally(() => announceCatalogChange(documentId));
      const message = describeLoad(
        `Imported ${countOf(counts.rows, 'row')} into ${request.tableName}`,
        counts,
        request,
      );
      return { message, notes, isUnfinished: request.dryRun, hasWarning: counts.rejected !== undefined };
    },
  });
}

/** As one would type it. */
function typedName({ catalog, schema, name }: TableName): string {
  return [catalog, schema, name]
    .flatMap((part) =>
      !part ? [] : isPlainName(part) ? part : quoteName(part, { dialect: DEFAULT_DIALECT }),
    )
    .join('.');
}

/** Asks for a file, and imports it into `table` or else into a new one. */
export async function openImportCsv({
  documentId,
  table,
}: {
  documentId: string;
  table?: TableName;
}): Promise<void> {
  const path = (await ensureConnected(documentId)) && (await pickTextFile());
  if (!path) return;
  const target = table
    ? ({ mode: 'insert', tableName: typedName(table) } as const)
    : ({ mode: 'createinsert', tableName: '' } as const);
  await editAndRun(withFile({ documentId, ...target, verify: true, path: '', read: {} }, path));
}
