import { type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { type CatalogObject, displayName } from '../../../../shared/schema/catalog/objects';
import type { EditedTypeNames, ScriptProgress } from '../../../../shared/contract/services/lookup';
import { type ErrorData, hasKind, toErrorData } from '../../../../shared/base/errors';
import type { ScriptKind, ScriptOptions } from '../../../../shared/schema/generate/request';
import { countOf, describeProgress } from '../../../../shared/base/progress';
import { service } from '../../../kit/service';
import { Banner, Button, Dialog, ErrorView, Progress, Spinner } from '../../../kit/ui';
import { valueOf } from '../catalog-cache';
import type { Catalog } from '../catalogs';
import { SqlPreview } from '../SqlPreview';
import { useRequest } from '../../../kit/service/use-request';
import { deliver, type Destination, misfitWarning } from './deliver';
import './generate.css';
import { defaultOptions, scriptTables } from './requests';
import { ScriptFields } from './ScriptFields';
import { openTypeNamesDialog } from '../type-names/open-dialog';

interface GenerateDialogProps {
  catalog: Catalog;
  objects: CatalogObject[];
  initialKind: ScriptKind;
  initialEdited: EditedTypeNames;
  onClose(after?: () => void): void;
}

export default function GenerateDialog(props: GenerateDialogProps): ReactNode {
  const { catalog, objects, onClose } = props;
  const { documentId } = catalog;
  const [edited, setEdited] = useState(props.initialEdited);
  const [options, setOptions] = useState<ScriptOptions>(() => ({
    ...defaultOptions(catalog, objects, props.initialKind),
    typeNames: edited[catalog.info.dialect],
  }));
  const [job, setJob] = useState<AbortController>();
  const [progress, setProgress] = useState<ScriptProgress>();
  const [failure, setFailure] = useState<ErrorData>();
  useEffect(() => () => job?.abort(), [job]);

  const request = useMemo(
    () => ({ documentId, tables: scriptTables(objects), options }),
    [documentId, objects, options],
  );
  const preview = useRequest(
    useCallback((signal) => service.lookup.previewScript(request, { signal }), [request]),
  );

  const send = async (to: Destination): Promise<void> => {
    const stop = new AbortController();
    setJob(stop);
    setProgress(undefined);
    setFailure(undefined);
    try {
      const after = await deliver(request, to, { signal: stop.signal, onProgress: setProgress });
      if (after) onClose(after);
    } catch (error) {
      if (!hasKind(error, 'cancelled')) setFailure(toErrorData(error));
    } finally {
      setJob(undefined);
    }
  };

  const editTypeNames = async (): Promise<void> => {
    const { dialect } = options;
    const table = await valueOf(catalog.cache.description(objects[0]!));
    const example = table && { table, from: catalog.info.dialect };
    if (!(await openTypeNamesDialog({ documentId, dialect, example }))) return;
    const latest = await service.lookup.editedTypeNames();
    setEdited(latest);
    setOptions({ ...options, typeNames: latest[dialect] });
  };

  const footer = job ? (
    <>
      <span className="generate-status truncate" role="status">
        {progress &&
          (progress.table === undefined ? describeProgress(progress) : `Examining ${progress.table}…`)}
      </span>
      <div className="generate-progress">
        <Progress label="Generating the script" />
      </div>
      <Button key="stop" autoFocus onClick={() => job.abort()}>
        Stop
      </Button>
    </>
  ) : (
    <>
      <span className="generate-status row">
        {preview.isPending && <Spinner label="Making the preview" />}
        {preview.value?.isPartial && 'The preview stops at 20 rows a table and 200 tables.'}
      </span>
      <Button onClick={() => void send('file')}>Save to file…</Button>
      <Button onClick={() => void send('clipboard')}>Copy</Button>
      <Button onClick={() => void send('document')}>New document</Button>
      <Button type="submit" kind="primary">
        Add to editor
      </Button>
    </>
  );

  const subject = objects.length === 1 ? displayName(objects[0]!) : countOf(objects.length, 'table');
  const error = failure ?? preview.error;
  return (
    <Dialog
      title={`Generate SQL for ${subject}`}
      size="large"
      onClose={() => onClose()}
      onSubmit={() => job ?? void send('editor')}
      footer={footer}
    >
      <ScriptFields
        options={options}
        edited={edited}
        from={catalog.info.dialect}
        canQualify={objects.some(({ catalog, schema }) => catalog ?? schema)}
        disabled={!!job}
        onChange={(changed) => {
          setOptions(changed);
          setFailure(undefined);
        }}
        onEditTypeNames={editTypeNames}
      />
      {error && <ErrorView error={error} />}
      {!!preview.value?.misfits && <Banner tone="warning">{misfitWarning(preview.value)}</Banner>}
      <SqlPreview label="Preview" text={preview.value?.text ?? ''} dialect={options.dialect} />
    </Dialog>
  );
}
