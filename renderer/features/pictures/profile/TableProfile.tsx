import { useCallback, useState, type ReactNode } from 'react';
import { countOf } from '../../../../shared/base/progress';
import { displayName } from '../../../../shared/schema/catalog/objects';
import type { TableName } from '../../../../shared/values/table';
import { service } from '../../../kit/service';
import { Dialog } from '../../../kit/ui/Dialog';
import { showDialog } from '../../../kit/ui/dialogs';
import { ProfileView } from './ProfileView';

interface TableProfileProps {
  documentId: string;
  table: TableName;
  names: string[];
  first: number;
}

function TableProfile({ documentId, table, names, first }: TableProfileProps): ReactNode {
  const [{ column, rowsRead }, setState] = useState({ column: first, rowsRead: 0 });
  const load = useCallback(
    (signal: AbortSignal) =>
      service.pictures.profileTable(
        { documentId, table, column: names[column]! },
        { signal, onProgress: ({ rows }) => signal.aborted || setState({ column, rowsRead: rows }) },
      ),
    [documentId, table, names, column],
  );
  return (
    <ProfileView
      documentId={documentId}
      names={names}
      column={column}
      load={load}
      progress={rowsRead > 0 ? `${countOf(rowsRead, 'row')} read…` : 'Reading the column…'}
      notes={[]}
      onColumn={(chosen) => setState({ column: chosen, rowsRead: 0 })}
    />
  );
}

/** Closing the dialog stops the reading. */
export async function showTableProfile(documentId: string, table: TableName, column?: string): Promise<void> {
  const names = (await service.lookup.describe({ documentId, table })).columns.map(({ name }) => name);
  const first = Math.max(0, names.indexOf(column ?? ''));
  await showDialog((close) => (
    <Dialog title={`Profile of all rows of ${displayName(table)}`} size="large" onClose={() => close()}>
      <TableProfile documentId={documentId} table={table} names={names} first={first} />
    </Dialog>
  ));
}
