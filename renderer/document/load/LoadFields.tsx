import { FolderOpen, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LoadChoice } from '../../../shared/contract/services/export';
import { formats } from '../../../shared/formats';
import type { LoadMode } from '../../../shared/sources/load-options';
import { IconButton } from '../../kit/ui/Button';
import { confirm } from '../../kit/ui/dialogs';
import { Checkbox, Field, Select, TextInput } from '../../kit/ui/fields';
import { pickPath } from '../../kit/ui/pick-path';
import { connectionOf } from '../connections';
import { mayWriteTo } from '../running/write-question';
import './load.css';

// The fields that the dialogs for importing and for copying share.

const modes: { value: LoadMode; label: string }[] = [
  { value: 'createinsert', label: 'A new table' },
  { value: 'insert', label: 'An existing table' },
  { value: 'upsert', label: 'An existing table, updating by key' },
  { value: 'replace', label: 'An existing table, replacing its rows' },
];

interface LoadFieldProps {
  choice: LoadChoice;
  onChange(changes: Partial<LoadChoice>): void;
}

export function ModeField({
  choice,
  onChange,
  className,
}: LoadFieldProps & { className?: string }): ReactNode {
  return (
    <Field label="Into" className={className}>
      <Select value={choice.mode} options={modes} onChange={(mode) => onChange({ mode, key: undefined })} />
    </Field>
  );
}

export function LoadFields({
  choice: { mode, key = '', rejects, maxRejects, verify = false },
  onChange,
}: LoadFieldProps): ReactNode {
  const browse = async (): Promise<void> => {
    const filters = [{ name: formats.csv.label, extensions: formats.csv.extensions }];
    const picked = await pickPath({
      kind: 'save',
      title: 'File for refused rows',
      defaultPath: rejects ?? 'refused.csv',
      filters,
    });
    if (picked) onChange({ rejects: picked });
  };
  return (
    <div className="load-fields">
      <Field label="File for refused rows" className="load-rejects">
        <div className="row">
          <TextInput
            className="grow"
            value={rejects ?? ''}
            title={rejects}
            placeholder="None: a refused row stops the load"
            readOnly
          />
          <IconButton
            icon={FolderOpen}
            label="Set refused rows aside in a file"
            onClick={() => void browse()}
          />
          {rejects && (
            <IconButton
              icon={X}
              label="Stop at a refused row"
              onClick={() => onChange({ rejects: undefined, maxRejects: undefined })}
            />
          )}
        </div>
      </Field>
      <Field label="Most rows to refuse">
        <TextInput
          inputMode="numeric"
          value={String(maxRejects ?? '')}
          placeholder={rejects ? 'No limit' : '0'}
          disabled={!rejects}
          onChange={(text) =>
            /^\d{0,9}$/.test(text) && onChange({ maxRejects: text ? Number(text) : undefined })
          }
        />
      </Field>
      {mode === 'upsert' && (
        <Field label="Key columns" className="load-key">
          <TextInput
            value={key}
            maxLength={10_000}
            placeholder="The primary key, or names with commas"
            onChange={(text) => onChange({ key: text || undefined })}
          />
        </Field>
      )}
      <Checkbox
        label="Verify: read the rows back and compare them before the commit"
        checked={verify}
        onChange={(isOn) => onChange({ verify: isOn })}
      />
    </div>
  );
}

/** What a load promises, for a dialog's footer. */
export function loadPromise({ rejects }: LoadChoice): string {
  return rejects
    ? 'A row that the table would change or refuse is set aside, and the others go in.'
    : 'All rows or none. A value that the table would round or cut stops the load.';
}

/** Asks before rows are deleted, and before any write to a production connection. */
export async function mayLoad(
  documentId: string,
  destination: string,
  { mode, dryRun }: LoadChoice,
): Promise<boolean> {
  if (dryRun) return true;
  if (mode !== 'replace') return mayWriteTo(documentId, `Rows will be written to ${destination}.`);
  const message = `Every row of ${destination} is deleted, and the new rows take their place. If the load fails, the old rows stay.`;
  if (connectionOf(documentId)?.profile.isProduction) return mayWriteTo(documentId, message);
  return confirm({ title: 'Replace all rows?', message, action: 'Replace', danger: true });
}
