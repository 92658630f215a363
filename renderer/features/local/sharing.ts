// Tells the service which results and files Local SQL sees.
import { LOCAL_DIALECT } from '../../../shared/dialects';
import type { SharedNames, Sharing } from '../../../shared/contract/services/local';
import {
  announceCatalogChange,
  connectionOf,
  openConnections,
  useConnections,
  useSessions,
} from '../../document';
import { service } from '../../kit/service';
import { toast } from '../../kit/ui';
import { documentOf, workspaceData } from '../../shell/workspace';

/** They come back after a restart. */
export const attachedFiles = workspaceData<string[]>('attachedFiles', []);

export const isOnLocalSql = (documentId: string | undefined): boolean =>
  connectionOf(documentId)?.info.dialect === LOCAL_DIALECT;

const localDocuments = (): string[] =>
  openConnections()
    .map(({ documentId }) => documentId)
    .filter(isOnLocalSql);

function pinnedResults(): Sharing['results'] {
  return Object.entries(useSessions.getState()).flatMap(([documentId, session]) =>
    (session?.results ?? [])
      .filter(({ isPinned }) => isPinned)
      .map(({ id, number }) => ({
        documentId,
        resultId: id,
        title: `${documentOf(documentId)?.title.replace(/\.sql$/i, '')} result ${number}`,
      })),
  );
}

export async function shareNow(): Promise<SharedNames['tables']> {
  const { tables, failures } = await service.local.share({
    results: pinnedResults(),
    files: attachedFiles.get(),
  });
  for (const failure of Object.values(failures)) toast(failure, 'warning');
  if (Object.keys(failures).length > 0)
    attachedFiles.set(attachedFiles.get().filter((file) => !(file in failures)));
  for (const documentId of localDocuments()) announceCatalogChange(documentId);
  return tables;
}

/** Nothing is sent until a document is connected to Local SQL. */
export function keepSharing(): void {
  let told = '';
  const check = (): void => {
    const isNeeded = localDocuments().length > 0;
    const now = isNeeded
      ? String([
          pinnedResults().map(({ resultId }) => resultId),
          openConnections().map(({ connectionId }) => connectionId),
        ])
      : '';
    if (now === told) return;
    told = now;
    if (isNeeded) void shareNow();
  };
  useSessions.subscribe(check);
  useConnections.subscribe(check);
}
