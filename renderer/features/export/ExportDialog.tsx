import { type ReactNode, useState } from 'react';
import { EXPORT_FORMATS, type ExportFormat } from '../../../shared/formats/export-formats';
import { Button, Checkbox, Dialog, Field, Select } from '../../kit/ui';
import { type ExportChoice, FORMAT_LABELS } from './export-choice';

const hints: Record<ExportFormat, string> = {
  csv: 'NULL is an empty field, and the empty string is "".',
  tsv: 'NULL is an empty field, and the empty string is "".',
  json: 'An array of objects. Numbers keep every digit.',
  jsonl: 'An object on each line. Numbers keep every digit.',
  markdown: 'A table for documents and issues.',
  html: 'A page with one table.',
  xlsx: 'Numbers beyond 15 digits become text, so that Excel does not round them.',
  parquet: 'Typed columns with exact decimals, for analysis tools.',
};

const separators = [
  { value: ',', label: 'Comma' },
  { value: ';', label: 'Semicolon' },
  { value: '|', label: 'Vertical bar' },
] as const;

interface ExportDialogProps {
  title: string;
  /** Which rows are written. */
  scope: string;
  initial: ExportChoice;
  onClose(choice?: ExportChoice): void;
}

export function ExportDialog({ title, scope, initial, onClose }: ExportDialogProps): ReactNode {
  const [choice, setChoice] = useState(initial);
  const change = (changes: Partial<ExportChoice>): void => setChoice({ ...choice, ...changes });
  const { format } = choice;
  const footer = (
    <>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button type="submit" kind="primary">
        Export…
      </Button>
    </>
  );
  return (
    <Dialog title={title} size="small" onClose={onClose} onSubmit={() => onClose(choice)} footer={footer}>
      <p>{scope}</p>
      <Field label="Format" hint={hints[format]}>
        <Select
          value={format}
          options={EXPORT_FORMATS.map((value) => ({ value, label: FORMAT_LABELS[value] }))}
          onChange={(value) => change({ format: value })}
        />
      </Field>
      {format === 'csv' && (
        <Field label="Separator">
          <Select
            value={choice.separator}
            options={separators}
            onChange={(separator) => change({ separator })}
          />
        </Field>
      )}
      {(format === 'csv' || format === 'tsv') && (
        <>
          <Checkbox
            label="Column names in the first line"
            checked={choice.header}
            onChange={(header) => change({ header })}
          />
          <Checkbox
            label="For a spreadsheet: guard formulas, mark as UTF-8"
            title="Puts an apostrophe before text that starts with =, +, - or @, and a byte-order mark before the file."
            checked={choice.spreadsheet}
            onChange={(spreadsheet) => change({ spreadsheet })}
          />
        </>
      )}
    </Dialog>
  );
}
