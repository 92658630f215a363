import { type ComponentProps, createContext, type ReactNode, useContext, useId } from 'react';

type ValueProps<Tag extends 'input' | 'textarea' | 'select', Value> = Omit<
  ComponentProps<Tag>,
  'value' | 'onChange'
> & { value: Value; onChange?(value: Value): void };

/** What ties a control to the label and note of the field around it. */
const FieldLink = createContext<Pick<ComponentProps<'input'>, 'id' | 'aria-describedby' | 'aria-invalid'>>(
  {},
);

interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  className?: string;
  /** Holds one TextInput, TextArea or Select, at any depth. */
  children: ReactNode;
}

export function Field({ label, hint, error, className = '', children }: FieldProps): ReactNode {
  const id = useId();
  const note = error || hint;
  return (
    <div className={`field ${className}`}>
      <label htmlFor={id}>{label}</label>
      <FieldLink value={{ id, 'aria-describedby': note ? `${id}-note` : undefined, 'aria-invalid': !!error }}>
        {children}
      </FieldLink>
      {note && (
        <div id={`${id}-note`} className="field-note" role={error ? 'alert' : undefined}>
          {note}
        </div>
      )}
    </div>
  );
}

export function TextInput({ onChange, className = '', ...rest }: ValueProps<'input', string>): ReactNode {
  return (
    <input
      className={`input ${className}`}
      spellCheck={false}
      autoComplete="off"
      onChange={(event) => onChange?.(event.target.value)}
      {...useContext(FieldLink)}
      {...rest}
    />
  );
}

export function TextArea({ onChange, className = '', ...rest }: ValueProps<'textarea', string>): ReactNode {
  return (
    <textarea
      className={`input ${className}`}
      spellCheck={false}
      onChange={(event) => onChange?.(event.target.value)}
      {...useContext(FieldLink)}
      {...rest}
    />
  );
}

export interface SelectOption<Value extends string = string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export function Select<Value extends string>({
  options,
  onChange,
  className = '',
  ...rest
}: ValueProps<'select', Value> & { options: readonly SelectOption<Value>[] }): ReactNode {
  return (
    <select
      className={`input ${className}`}
      onChange={(event) => onChange?.(event.target.value as Value)}
      {...useContext(FieldLink)}
      {...rest}
    >
      {options.map(({ value, label, disabled }) => (
        <option key={value} value={value} disabled={disabled}>
          {label}
        </option>
      ))}
    </select>
  );
}

type CheckboxProps = Omit<ComponentProps<'input'>, 'onChange'> & {
  label: ReactNode;
  onChange(checked: boolean): void;
};

/** With `type="radio"` and a `name`, a radio button. */
export function Checkbox({ label, onChange, title, ...rest }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox" title={title}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {label}
    </label>
  );
}
