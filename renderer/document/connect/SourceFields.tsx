import type { ReactNode } from 'react';
import type { PathRequest } from '../../../shared/contract/services/app';
import { FILE_KINDS, formats, kindByExtension } from '../../../shared/formats';
import { withAllBits } from '../../../shared/sources/bits';
import { formOf } from '../../../shared/sources/connections/driver-forms';
import type { InstalledSources } from '../../../shared/sources/data-source';
import { Button, Field, pickPath, Select, showError, TextArea, TextInput } from '../../kit/ui';
import { connectionTools } from '../contributions';
import { sourceOf, type Draft } from './draft';

export interface DraftProps {
  draft: Draft;
  change(change: Partial<Draft>): void;
}

export type Installed = InstalledSources;

const anyFile = { name: 'All files', extensions: ['*'] };
const sourceFiles = [
  {
    name: 'Databases and tables',
    extensions: [...FILE_KINDS.flatMap((kind) => formats[kind].extensions), 'gz'],
  },
  anyFile,
];

function hasTextSettings(path: string): boolean {
  const kind = kindByExtension(path);
  return kind !== undefined && formats[kind].read.options.some(({ key }) => key === 'columnTypes');
}

interface PathInputProps {
  value: string;
  placeholder?: string;
  filters?: PathRequest['filters'];
  takesFolders?: boolean;
  onChange(path: string): void;
}

function PathInput({
  value,
  placeholder,
  filters = sourceFiles,
  takesFolders,
  onChange,
}: PathInputProps): ReactNode {
  const browse = (request: PathRequest) => (): void =>
    void pickPath(request).then((path) => path && onChange(path), showError);
  return (
    <div className="row">
      <TextInput className="grow" value={value} placeholder={placeholder} onChange={onChange} />
      <Button onClick={browse({ kind: 'open', title: 'Choose a file', filters })}>Browse…</Button>
      {takesFolders && (
        <Button onClick={browse({ kind: 'folder', title: 'Choose a folder' })}>Folder…</Button>
      )}
    </div>
  );
}

/** A choice that is no longer installed stays visible. */
function withChosen(options: { value: string; label: string }[], chosen: string): typeof options {
  return options.some(({ value }) => value === chosen)
    ? options
    : [...options, { value: chosen, label: chosen }];
}

function DsnFields({ draft, change, installed }: DraftProps & { installed?: Installed }): ReactNode {
  const all = installed?.dataSources ?? [];
  const options = all.flatMap((dsn) => {
    const { name, driver, scope } = dsn;
    const namesakes = all.filter((other) => other.name === name && other.scope === scope);
    const kind = withAllBits(
      `${scope} DSN`,
      namesakes.map(({ bits }) => bits),
    );
    return dsn === namesakes[0] ? { value: name, label: `${name}  ·  ${driver}  ·  ${kind}` } : [];
  });
  const isFile = (chosen: string): boolean =>
    !!installed?.dataSources.some(({ name, scope }) => name === chosen && scope === 'file');
  const none = !installed
    ? 'Looking…'
    : options.length > 0
      ? 'Choose…'
      : 'None is set up: see Tools ▸ Data sources';
  return (
    <>
      <Field label="User or system DSN">
        <Select
          autoFocus={!draft.origin}
          value={isFile(draft.dsnFile) ? draft.dsnFile : draft.dsn}
          options={withChosen([{ value: '', label: none }, ...options], draft.dsn)}
          onChange={(name) =>
            change(isFile(name) ? { dsn: '', dsnFile: name } : { dsn: name, dsnFile: '', bits: undefined })
          }
        />
      </Field>
      <Field label="Or a file DSN">
        <PathInput
          value={draft.dsnFile}
          filters={[{ name: 'File data sources', extensions: ['dsn'] }, anyFile]}
          onChange={(dsnFile) => change({ dsnFile, dsn: '' })}
        />
      </Field>
    </>
  );
}

function DriverFields({ draft, change, installed }: DraftProps & { installed?: Installed }): ReactNode {
  const settings = draft.driver;
  const options = (installed?.drivers ?? []).map((name) => ({
    value: name,
    label: withAllBits(name, installed?.driverBits?.[name]),
  }));
  const none = !installed
    ? 'Looking…'
    : options.length > 0
      ? 'Choose…'
      : 'None is installed: see Tools ▸ Doctor';
  return (
    <div className="connection-fields">
      <Field label="Installed driver">
        <Select
          value={settings.driver}
          options={withChosen([{ value: '', label: none }, ...options], settings.driver)}
          onChange={(driver) => change({ driver: { ...settings, driver }, bits: undefined })}
        />
      </Field>
      {formOf(settings.driver).fields.map(({ key, label, placeholder, isFile }) => {
        const Input = isFile ? PathInput : TextInput;
        const onChange = (value: string): void =>
          change({ driver: { ...settings, values: { ...settings.values, [key]: value } } });
        return (
          <Field key={key} label={label} className={isFile ? 'connection-wide' : ''}>
            <Input value={settings.values[key] ?? ''} placeholder={placeholder} onChange={onChange} />
          </Field>
        );
      })}
      <Field label="Other settings">
        <TextInput
          value={settings.others}
          placeholder="Key=value;Key=value"
          onChange={(others) => change({ driver: { ...settings, others } })}
        />
      </Field>
    </div>
  );
}

export function SourceFields(props: DraftProps & { installed?: Installed }): ReactNode {
  const { draft, change } = props;
  if (draft.kind === 'dsn') return <DsnFields {...props} />;
  if (draft.kind === 'driver') return <DriverFields {...props} />;
  if (draft.kind === 'string') {
    return (
      <Field label="Connection string" hint="A password in it is taken out before anything is stored.">
        <TextArea
          className="mono"
          rows={3}
          value={draft.text}
          placeholder="Driver={PostgreSQL Unicode};Server=localhost;Database=shop"
          onChange={(text) => change({ text })}
        />
      </Field>
    );
  }
  const editSettings = (): void =>
    void connectionTools
      .editReadOptions?.(sourceOf(draft), draft.read)
      .then((read) => read && change({ read }), showError);
  return (
    <>
      <Field
        label="File or folder"
        hint="A SQLite or Access database, or a CSV, Excel, JSON, Parquet or dBase file. In a folder, each file is a table."
      >
        <PathInput takesFolders value={draft.path} onChange={(path) => change({ path, read: undefined })} />
      </Field>
      {hasTextSettings(sourceOf(draft)) && (
        <div className="row">
          <Button onClick={editSettings}>Text settings…</Button>
          <span className="muted">
            {draft.read ? 'Your settings are used.' : 'The layout and the types are detected.'}
          </span>
        </div>
      )}
    </>
  );
}
