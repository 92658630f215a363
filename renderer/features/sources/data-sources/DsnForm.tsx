import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { withAllBits, withBits, type Bits } from '../../../../shared/sources/bits';
import { formOf } from '../../../../shared/sources/connections/driver-forms';
import type { DsnScope } from '../../../../shared/sources/data-source';
import {
  Checkbox,
  Field,
  IconButton,
  pickPath,
  Select,
  TextArea,
  TextInput,
  type SelectOption,
} from '../../../kit/ui';
import { hasStoredPassword, type Draft } from './draft';

const scopes: SelectOption<DsnScope>[] = [
  { value: 'user', label: 'User: only for you' },
  { value: 'system', label: 'System: for all users' },
  { value: 'file', label: 'File: one to pass on' },
];

interface DsnFormProps {
  draft: Draft;
  drivers: string[];
  driverBits?: Record<string, Bits[]>;
  onChange(change: Partial<Draft>): void;
}

export function DsnForm({ draft, drivers, driverBits = {}, onChange }: DsnFormProps): ReactNode {
  const { stored, scope, driver, values } = draft;
  const { fields, hasLogin, streaming } = formOf(driver);
  const isFile = scope === 'file';
  const driverOptions = [
    ...(drivers.includes(driver)
      ? []
      : [{ value: driver, label: driver || 'Choose a driver', disabled: !driver }]),
    // A stored DSN keeps its width.
    ...drivers
      .filter((name) => name === driver || !stored?.bits || driverBits[name]?.includes(stored.bits))
      .map((name) => ({
        value: name,
        label: stored?.bits ? withBits(name, stored.bits) : withAllBits(name, driverBits[name]),
      })),
  ];
  const widths = stored || isFile ? [] : (driverBits[driver] ?? []);
  const setValue = (key: string, value: string): void => onChange({ values: { ...values, [key]: value } });
  const browse = async (
    request: Parameters<typeof pickPath>[0],
    take: (path: string) => void,
  ): Promise<void> => {
    const path = await pickPath(request);
    if (path) take(path);
  };
  const valueInput = (key: string, placeholder?: string): ReactNode => (
    <TextInput
      className="grow"
      value={values[key] ?? ''}
      placeholder={placeholder}
      onChange={(value) => setValue(key, value)}
    />
  );
  return (
    <div className="dsn-form">
      <Field label={isFile ? 'Path' : 'Name'}>
        <div className="row">
          <TextInput
            className="grow"
            value={draft.name}
            readOnly={!!stored}
            autoFocus={!stored}
            onChange={(name) => onChange({ name })}
          />
          {isFile && !stored && (
            <IconButton
              icon={FolderOpen}
              label="Choose where to save it"
              onClick={() =>
                void browse(
                  { kind: 'save', title: 'File DSN', filters: [{ name: 'File DSNs', extensions: ['dsn'] }] },
                  (name) => onChange({ name }),
                )
              }
            />
          )}
        </div>
      </Field>
      <Field label="Kind">
        <Select
          value={scope}
          options={scopes}
          disabled={!!stored}
          onChange={(value) => onChange({ scope: value })}
        />
      </Field>
      <Field label="Driver" hint={drivers.length === 0 && 'No ODBC driver is installed.'}>
        <Select
          value={driver}
          options={driverOptions}
          onChange={(value) => onChange({ driver: value, bits: stored?.bits })}
        />
      </Field>
      {widths.length > 1 && (
        <Field label="Bitness">
          <Select
            value={String(draft.bits ?? widths[0])}
            options={widths.map((bits) => ({ value: String(bits), label: `${bits}-bit` }))}
            onChange={(bits) => onChange({ bits: Number(bits) as Bits })}
          />
        </Field>
      )}
      <Field label="Description">
        <div className="row">{valueInput('Description')}</div>
      </Field>
      {fields.map(({ key, label, placeholder, isFile: isPath }) => (
        <Field key={key} label={label} className={isPath ? 'dsn-wide' : ''}>
          <div className="row">
            {valueInput(key, placeholder)}
            {isPath && (
              <IconButton
                icon={FolderOpen}
                label="Browse"
                onClick={() => void browse({ kind: 'open', title: label }, (path) => setValue(key, path))}
              />
            )}
          </div>
        </Field>
      ))}
      {hasLogin && (
        <>
          <Field label="User" className="dsn-first">
            <div className="row">{valueInput('UID')}</div>
          </Field>
          <Field label="Password">
            <TextInput
              type="password"
              value={draft.password}
              placeholder={
                hasStoredPassword(draft)
                  ? 'Stored; type to change it'
                  : draft.savePassword
                    ? ''
                    : 'Only for Test'
              }
              onChange={(password) => onChange({ password })}
            />
          </Field>
        </>
      )}
      <div className="dsn-wide">
        <Checkbox
          label="Store passwords in the DSN, unencrypted"
          checked={draft.savePassword}
          onChange={(savePassword) => onChange({ savePassword })}
        />
      </div>
      <Field
        label="Other settings"
        className="dsn-wide"
        hint={`One Key=value on each line.${streaming ? ` For large results, consider ${streaming.settings.replace(';', ' and ')}.` : ''}`}
      >
        <TextArea
          className="mono"
          rows={4}
          value={draft.others}
          onChange={(others) => onChange({ others })}
        />
      </Field>
    </div>
  );
}
