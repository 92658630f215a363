import { type ReactNode, useState } from 'react';
import {
  Button,
  Checkbox,
  Dialog,
  Field,
  Select,
  type SelectOption,
  TextArea,
  TextInput,
} from '../../../kit/ui';
import { type CompareDraft, isComplete, type SideDraft } from './draft';
import './compare.css';

const scopes = [
  { value: 'table', label: 'A table' },
  { value: 'queries', label: 'Two queries' },
  { value: 'all', label: 'Every table' },
] as const;

interface CompareDialogProps {
  connections: SelectOption[];
  initial: CompareDraft;
  onClose(draft?: CompareDraft): void;
}

export function CompareDialog({ connections, initial, onClose }: CompareDialogProps): ReactNode {
  const [draft, setDraft] = useState(initial);
  const change = (changes: Partial<CompareDraft>): void => setDraft({ ...draft, ...changes });
  const { scope } = draft;

  const sideFields = (side: 'left' | 'right', title: string): ReactNode => {
    const changeSide = (changes: Partial<SideDraft>): void =>
      change({ [side]: { ...draft[side], ...changes } });
    const { documentId, table, query } = draft[side];
    return (
      <div className="stack">
        <Field label={`${title} connection`}>
          <Select
            value={documentId}
            options={connections}
            onChange={(id) => changeSide({ documentId: id })}
          />
        </Field>
        {scope === 'table' && (
          <Field label={`${title} table`}>
            <TextInput
              value={table}
              placeholder={side === 'left' ? 'name or schema.name' : 'The same name'}
              onChange={(text) => changeSide({ table: text })}
            />
          </Field>
        )}
        {scope === 'queries' && (
          <Field label={`${title} query`}>
            <TextArea
              className="mono"
              rows={5}
              value={query}
              onChange={(text) => changeSide({ query: text })}
            />
          </Field>
        )}
      </div>
    );
  };

  const footer = (
    <>
      <span className="muted grow">Neither side is changed.</span>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button type="submit" kind="primary" disabled={!isComplete(draft)}>
        Compare
      </Button>
    </>
  );
  return (
    <Dialog
      title="Compare"
      onClose={onClose}
      onSubmit={() => isComplete(draft) && onClose(draft)}
      footer={footer}
    >
      <Field label="What to compare">
        <Select value={scope} options={scopes} onChange={(value) => change({ scope: value })} />
      </Field>
      <div className="compare-sides">
        {sideFields('left', 'Left')}
        {sideFields('right', 'Right')}
        {scope !== 'all' && (
          <Field label="Key columns" hint="Without a key, whole rows are counted.">
            <TextInput
              value={draft.key}
              placeholder={scope === 'table' ? 'The primary key' : 'id, line'}
              onChange={(key) => change({ key })}
            />
          </Field>
        )}
        <Field label="Columns to ignore" hint="With commas between them.">
          <TextInput value={draft.ignore} onChange={(ignore) => change({ ignore })} />
        </Field>
      </div>
      <Checkbox
        label="Ignore blanks at the end of text"
        checked={draft.trim}
        onChange={(trim) => change({ trim })}
      />
    </Dialog>
  );
}
