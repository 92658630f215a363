import { FolderOpen } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { ImportRequest } from '../../../../shared/contract/services/sources';
import { DEFAULT_FILE_KIND, kindByExtension } from '../../../../shared/formats';
import { LoadFields, loadPromise, ModeField } from '../../../document/load/LoadFields';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';
import { Button, Dialog, Field, IconButton, TextInput } from '../../../kit/ui';
import { TextReading } from './TextReading';
import { pickTextFile, withFile } from './import-request';
import { usePreview } from './use-preview';

interface ImportDialogProps {
  connectionName: string;
  initial: ImportRequest;
  onClose(request?: ImportRequest): void;
}

export default function ImportDialog({ connectionName, initial, onClose }: ImportDialogProps): ReactNode {
  const [request, setRequest] = useState(initial);
  const { documentId, path, read, tableName, mode, key, rejects } = request;
  const change = (changes: Partial<ImportRequest>): void => setRequest({ ...request, ...changes });
  // The name of a new table changes nothing in the preview.
  const loaded = mode === 'createinsert' ? 'new' : tableName;
  const target = useMemo(
    () => ({ documentId, tableName: loaded, mode, rejects }),
    [documentId, loaded, mode, rejects],
  );
  const state = usePreview(path, read, target);
  const columns = state.table?.columns;
  const isText = (kindByExtension(path) ?? DEFAULT_FILE_KIND) === DEFAULT_FILE_KIND;
  const hasName = tableName.trim() !== '';
  const check = useRequest(
    useCallback(
      async (signal: AbortSignal) => {
        const columnNames = columns?.map(({ name }) => name) ?? [];
        if (hasName)
          await service.sources.checkImport({ documentId, tableName, mode, key, columnNames }, { signal });
      },
      [documentId, tableName, hasName, mode, key, columns],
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
      <span className="muted grow">{loadPromise(request)}</span>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button
        disabled={!hasName}
        title="Check every row, and write nothing"
        onClick={() => onClose({ ...request, dryRun: true })}
      >
        Dry run
      </Button>
      <Button type="submit" kind="primary" disabled={!canImport}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Import ${isText ? 'a CSV file' : 'a file'} into ${connectionName}`}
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
        <ModeField className="text-double" choice={request} onChange={change} />
        <Field label="Table name" error={check.error?.message}>
          <TextInput
            value={tableName}
            maxLength={1000}
            autoFocus
            placeholder="name or schema.name"
            onChange={(value) => change({ tableName: value })}
          />
        </Field>
      </div>
      <LoadFields choice={request} onChange={change} />
      <TextReading read={read} state={state} onChange={(value) => change({ read: value })} />
    </Dialog>
  );
}
