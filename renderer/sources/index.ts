import { bindCommands } from '../commands';
import { connectionOf, useConnections } from '../documents';
import { openImportCsv } from './import-csv';
import { manageDataSources } from './manage';

export function registerSources(): void {
  bindCommands(
    {
      'sources.manage': { run: manageDataSources },
      'sources.importCsv': {
        run: (documentId) => openImportCsv({ documentId }),
        enabled: (documentId) => !connectionOf(documentId)?.profile.readOnly,
      },
    },
    [useConnections],
  );
}
