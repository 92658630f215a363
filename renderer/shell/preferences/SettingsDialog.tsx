import { type ReactNode, useState } from 'react';
import { type ErrorData, toErrorData } from '../../../shared/base/errors';
import { preferenceRanges, type Preferences } from '../../../shared/contract/preferences';
import { Button, Checkbox, Dialog, ErrorView, Field, Select, TextInput } from '../../kit/ui';
import { changePreferences, usePreferences } from './index';

const themes = [
  { value: 'system', label: 'As the system' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

const splitModes = [
  { value: 'standard', label: 'Standard' },
  { value: 'classic', label: 'Classic (ODBCTEST)' },
] as const;

const splitHints = {
  standard: 'A semicolon ends a statement, but not inside a string, a comment or a procedure body.',
  classic: 'A semicolon ends a statement only at the end of a line. Lines that start with -- are dropped.',
};

interface NumberFieldProps {
  name: keyof typeof preferenceRanges;
  label: string;
  hint?: string;
  onChange(changes: Partial<Preferences>): void;
}

function NumberField({ name, label, hint, onChange }: NumberFieldProps): ReactNode {
  const { min, max } = preferenceRanges[name];
  const [text, setText] = useState(String(usePreferences.getState()[name]));
  const isValid = (typed: string): boolean =>
    /^\d+$/.test(typed) && Number(typed) >= min && Number(typed) <= max;
  const change = (typed: string): void => {
    setText(typed);
    if (isValid(typed)) onChange({ [name]: Number(typed) });
  };
  return (
    <Field
      label={label}
      hint={hint}
      error={isValid(text) ? undefined : `Enter a whole number from ${min} to ${max}.`}
    >
      <TextInput type="number" min={min} max={max} style={{ width: 110 }} value={text} onChange={change} />
    </Field>
  );
}

/** Changes apply at once. */
export function SettingsDialog({ onClose }: { onClose(): void }): ReactNode {
  const { theme, wordWrap, splitMode } = usePreferences();
  const [error, setError] = useState<ErrorData>();
  const change = (changes: Partial<Preferences>): void => {
    changePreferences(changes).then(
      () => setError(undefined),
      (thrown: unknown) => setError(toErrorData(thrown)),
    );
  };
  const done = (
    <Button kind="primary" type="submit">
      Done
    </Button>
  );
  return (
    <Dialog title="Settings" size="small" onClose={onClose} onSubmit={onClose} footer={done}>
      <Field label="Theme">
        <Select value={theme} options={themes} onChange={(value) => change({ theme: value })} />
      </Field>
      <NumberField name="fontSize" label="Editor font size" onChange={change} />
      <Checkbox
        label="Wrap long lines"
        checked={wordWrap}
        onChange={(value) => change({ wordWrap: value })}
      />
      <Field label="Statement splitting" hint={splitHints[splitMode]}>
        <Select value={splitMode} options={splitModes} onChange={(value) => change({ splitMode: value })} />
      </Field>
      <NumberField
        name="queryTimeoutSeconds"
        label="Query time-out in seconds"
        hint="0 means no limit."
        onChange={change}
      />
      {error && <ErrorView error={error} />}
    </Dialog>
  );
}
