import { type ReactNode, useId } from 'react';
import type { Option } from '../../../shared/base/option';
import type { Choice, OptionValues } from '../../../shared/base/option';
import { Checkbox, Field, Select, TextInput } from './fields';

type Value = OptionValues[string];

interface OptionFieldProps {
  option: Option;
  value: Value;
  /** Given where an option may be left to detection: what that came to, if it is known yet. */
  detection?: { value: Value };
  error?: string;
  onChange(value: Value): void;
}

function ChoiceField({
  choices,
  value,
  detection,
  onChange,
}: OptionFieldProps & { choices: Choice[] }): ReactNode {
  const found = value === undefined ? detection?.value : undefined;
  const foundLabel = choices.find((choice) => choice.value === found)?.label ?? found;
  const detect = { value: '-1', label: found === undefined ? 'Detect' : `Detect: ${String(foundLabel)}` };
  const index = choices.findIndex((choice) => choice.value === value);
  return (
    <Select
      value={String(detection ? index : Math.max(index, 0))}
      options={[
        ...(detection ? [detect] : []),
        ...choices.map(({ label = '' }, at) => ({ value: String(at), label })),
      ]}
      onChange={(at) => onChange(choices[Number(at)]?.value)}
    />
  );
}

function Input(props: OptionFieldProps): ReactNode {
  const { option, value = '', detection, onChange } = props;
  const listId = useId();
  const choices = 'choices' in option ? option.choices?.filter(({ label }) => label) : undefined;
  if (choices) return <ChoiceField {...props} choices={choices} />;
  if (option.kind !== 'text') {
    return (
      <TextInput
        inputMode="numeric"
        value={String(value)}
        placeholder={detection?.value === undefined ? 'Detect' : `Detect: ${String(detection.value)}`}
        onChange={(text) => /^\d{0,9}$/.test(text) && onChange(text ? Number(text) : undefined)}
      />
    );
  }
  return (
    <>
      <TextInput
        list={option.suggestions && listId}
        maxLength={100}
        value={String(value)}
        placeholder={String(detection?.value ?? option.placeholder ?? 'Detect')}
        onChange={(text) => onChange(text || undefined)}
      />
      <datalist id={listId}>
        {option.suggestions?.map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </>
  );
}

/** The form field of a declared option, if it has one. */
export function OptionField(props: OptionFieldProps): ReactNode {
  const { option, value, detection, error, onChange } = props;
  if (!option.label) return null;
  if (option.kind === 'flag') {
    const checked = Boolean(value ?? detection?.value ?? option.isOnUnlessGiven);
    const title = option.isOnUnlessGiven ? undefined : option.help;
    return <Checkbox label={option.label} title={title} checked={checked} onChange={onChange} />;
  }
  return (
    <Field label={option.label} error={error}>
      <Input {...props} />
    </Field>
  );
}
