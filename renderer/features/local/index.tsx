import { GitCompareArrows, TextSearch, Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResultSummary } from '../../../shared/contract/results/result';
import {
  addResultAction,
  addTableAction,
  connectionOf,
  currentResultOf,
  useConnections,
  useSessions,
} from '../../document';
import { onServiceEvent } from '../../kit/service';
import { IconButton, showError } from '../../kit/ui';
import { bindCommands } from '../../shell/commands';
import { addToSlot } from '../../shell/frame';
import { onDataFile } from '../../shell/frame/data-files';
import { FetchStatus, useFetches } from './FetchStatus';
import { attachFile, detachFiles, openLocalSql, pickFileToAttach, queryRows } from './local-documents';
import { attachedFiles, isOnLocalSql, keepSharing } from './sharing';

const comparing = (): Promise<typeof import('./compare/compare')> => import('./compare/compare');

function QueryRowsButton({ result }: { result: ResultSummary }): ReactNode {
  return (
    <IconButton
      icon={TextSearch}
      label="Query these rows"
      onClick={() => void queryRows(result).catch(showError)}
    />
  );
}

export function registerLocal(): void {
  keepSharing();
  onServiceEvent('local', 'fetching', ({ documentId, fetched }) =>
    useFetches.setState({ [documentId]: fetched }),
  );
  addToSlot('status', FetchStatus, 11);
  addResultAction(QueryRowsButton);
  onDataFile(attachFile);
  bindCommands(
    {
      'local.open': { run: openLocalSql },
      'local.attach': { run: pickFileToAttach },
      'local.queryRows': {
        run: (documentId) => queryRows(currentResultOf(documentId)!),
        enabled: (documentId) => currentResultOf(documentId) !== undefined,
      },
      'local.compare': {
        run: async (documentId) => (await comparing()).compare(documentId),
        enabled: (documentId) => connectionOf(documentId) !== undefined,
      },
    },
    [useSessions, useConnections],
  );
  addTableAction(
    'rows',
    ({ documentId, only }) =>
      only && {
        label: 'Compare with…',
        icon: GitCompareArrows,
        run: async () => (await comparing()).compare(documentId, only.table),
      },
  );
  addTableAction(
    'source',
    ({ documentId }) =>
      isOnLocalSql(documentId) &&
      attachedFiles.get().length > 0 && { label: 'Detach all files', icon: Unlink, run: detachFiles },
  );
}
