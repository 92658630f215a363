import { type ReactNode, useState } from 'react';
import type { OptionValues } from '../../../shared/base/option';
import { EXPORT_FORMATS, type ExportFormat, formats } from '../../../shared/formats/index';
import { Button, Dialog, Field, OptionField, Select } from '../../kit/ui';

export interface ExportChoice {
  format: ExportFormat;
  /** Those of other formats stay, in case the user goes back to one. */
  values: OptionValues;
}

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
  const { format, values } = choice;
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
      <Field label="Format" hint={formats[format].hint}>
        <Select
          value={format}
          options={EXPORT_FORMATS.map((value) => ({ value, label: formats[value].label }))}
          onChange={(value) => change({ format: value })}
        />
      </Field>
      {formats[format].write.options.map((option) => (
        <OptionField
          key={option.key}
          option={option}
          value={values[option.key]}
          onChange={(value) => change({ values: { ...values, [option.key]: value } })}
        />
      ))}
    </Dialog>
  );
}
