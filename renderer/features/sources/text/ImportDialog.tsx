import { FolderOpen } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { ImportRequest } from '../../../../shared/contract/services/sources';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';
import { Button, Dialog, Field, IconButton, Select, TextInput } from '../../../kit/ui';
import { TextReading } from './TextReading';
import { pickTextFile, withFile } from './import-request';
import { usePreview } from './use-preview';

const modes = [
  { value: 'createinsert', label: 'A new table' },
  { value: 'insert', label: 'An existing table' },
] as const;

interface ImportDialogProps {
  connectionName: string;
  initial: ImportRequest;
  onClose(request?: ImportRequest): void;
}

export default function ImportDialog({ connectionName, initial, onClose }: ImportDialogProps): ReactNode {
  const [request, setRequest] = useState(initial);
  const { documentId, path, read, tableName, mode } = request;
  const change = (changes: Partial<ImportRequest>): void => setRequest({ ...request, ...changes });
  const state = usePreview(path, read);
  const columns = state.table?.columns;
  const hasName = tableName.trim() !== '';
  const check = useRequest(
    useCallback(
      async (signal: AbortSignal) => {
        const columnNames = columns?.map(({ name }) => name) ?? [];
        if (hasName)
          await service.sources.checkImport({ documentId, tableName, mode, columnNames }, { signal });
      },
      [documentId, tableName, hasName, mode, columns],
    ),
  );
  // The import makes the same checks again, so it need not wait for them.
  const canImport = hasName && (state.isPending || !!state.table) && (check.isPending || !check.error);
  const browse = async (): Promise<void> => {
    const picked = await pickTextFile(path);
    if (picked) setRequest(withFile(request, picked));
  };
  const footer = (
    <>
      <span className="muted grow">
        All rows or none. A value that the table would round or cut stops the import.
      </span>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button type="submit" kind="primary" disabled={!canImport}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Import a CSV file into ${connectionName}`}
      size="large"
      onClose={() => onClose()}
      onSubmit={() => canImport && onClose(request)}
      footer={footer}
    >
      <div className="text-settings">
        <Field label="File" className="text-double">
          <div className="row">
            <TextInput className="grow" value={path} title={path} readOnly />
            <IconButton icon={FolderOpen} label="Choose another file" onClick={() => void browse()} />
          </div>
        </Field>
        <Field label="Into">
          <Select value={mode} options={modes} onChange={(value) => change({ mode: value })} />
        </Field>
        <Field label="Table name" className="text-double" error={check.error?.message}>
          <TextInput
            value={tableName}
            maxLength={1000}
            autoFocus
            placeholder="name or schema.name"
            onChange={(value) => change({ tableName: value })}
          />
        </Field>
      </div>
      <TextReading read={read} state={state} onChange={(value) => change({ read: value })} />
    </Dialog>
  );
}
