import { Table2 } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import type { CopyPreview, RowsOrigin } from '../../../shared/contract/services/export';
import { Notes } from '../../document/jobs/Notes';
import { LoadFields, loadPromise, ModeField } from '../../document/load/LoadFields';
import { service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import {
  Button,
  Dialog,
  EmptyState,
  ErrorView,
  Field,
  Select,
  Spinner,
  TextInput,
  type SelectOption,
} from '../../kit/ui';
import { copyRequest, ownName, type CopyChoice } from './copy-choice';

function ColumnTable({ columns }: CopyPreview): ReactNode {
  return (
    <table className="table">
      <thead>
        <tr>
          {['Column', 'Type', 'First row', 'Target column', 'Target type'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {columns.map(({ sourceName, sourceType, example, name, type }, index) => (
          <tr key={index}>
            <td title={sourceName}>{sourceName}</td>
            <td className="mono muted">{sourceType}</td>
            <td>{example === null ? <i className="muted">NULL</i> : example}</td>
            <td title={name}>{name}</td>
            <td className="mono" title={type}>
              {type}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface CopyDialogProps {
  title: string;
  scope: string;
  targets: SelectOption[];
  origins: RowsOrigin[];
  initial: CopyChoice;
  onClose(choice?: CopyChoice): void;
}

export function CopyDialog({ title, scope, targets, origins, initial, onClose }: CopyDialogProps): ReactNode {
  const [choice, setChoice] = useState(initial);
  const [shown, setShown] = useState(0);
  const change = (changes: Partial<CopyChoice>): void => setChoice({ ...choice, ...changes });
  const isMany = origins.length > 1;
  const hasName = choice.tableName.trim() !== '';
  const loadPreview = useCallback(
    async (signal: AbortSignal) =>
      hasName
        ? service.export.previewCopy(copyRequest(origins[shown]!, choice, isMany), { signal })
        : undefined,
    [origins, shown, choice, isMany, hasName],
  );
  const { value: preview, error, isPending } = useRequest(loadPreview);
  // The copy makes the preview's checks again, so it need not wait for them.
  const canCopy = hasName && (isPending || !error);
  const footer = (
    <>
      <span className="muted grow">{loadPromise(choice)}</span>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button
        disabled={!canCopy}
        title="Check every row, and write nothing"
        onClick={() => onClose({ ...choice, dryRun: true })}
      >
        Dry run
      </Button>
      <Button type="submit" kind="primary" disabled={!canCopy}>
        Copy
      </Button>
    </>
  );
  return (
    <Dialog
      title={title}
      size="large"
      onClose={onClose}
      onSubmit={() => canCopy && onClose(choice)}
      footer={footer}
    >
      <p>{scope}</p>
      <div className="copy-target">
        <Field label="To the connection">
          <Select
            value={choice.targetDocumentId}
            options={targets}
            onChange={(targetDocumentId) => change({ targetDocumentId })}
          />
        </Field>
        <ModeField choice={choice} onChange={change} />
        {isMany ? (
          <Field label="Preview of">
            <Select
              value={String(shown)}
              options={origins.map((origin, index) => ({ value: String(index), label: ownName(origin) }))}
              onChange={(index) => setShown(Number(index))}
            />
          </Field>
        ) : (
          <Field label="Table name">
            <TextInput
              value={choice.tableName}
              maxLength={1000}
              autoFocus
              placeholder="name or schema.name"
              onChange={(tableName) => change({ tableName })}
            />
          </Field>
        )}
      </div>
      {!isMany && <LoadFields choice={choice} onChange={change} />}
      <div className="copy-preview" role="group" aria-label="Preview" aria-busy={isPending} tabIndex={0}>
        {error && <ErrorView error={error} />}
        {preview && <ColumnTable {...preview} />}
        {!error && !preview && (
          <EmptyState
            icon={Table2}
            title={hasName ? 'Reading the columns' : 'Name the table to see its columns'}
          >
            {hasName && <Spinner />}
          </EmptyState>
        )}
      </div>
      <Notes notes={preview?.notes ?? []} />
    </Dialog>
  );
}
