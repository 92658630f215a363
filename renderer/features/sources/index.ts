import { Upload } from 'lucide-react';
import { addConnectionTools, addTableAction, connectionOf, useConnections } from '../../document';
import { bindCommands } from '../../shell/commands';
import { openImportCsv } from './import-csv';
import { manageDataSources } from './manage';
import { editReadOptions } from './text-settings';

export function registerSources(): void {
  addConnectionTools({ editReadOptions });
  addTableAction('source', ({ documentId, only }) => {
    const table = only?.isView ? undefined : only?.table;
    return {
      label: table ? 'Import a file into this table…' : 'Import a file…',
      icon: Upload,
      disabled: connectionOf(documentId)?.readOnly,
      run: () => openImportCsv({ documentId, table }),
    };
  });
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
