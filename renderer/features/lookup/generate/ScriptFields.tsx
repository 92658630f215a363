import type { ReactNode } from 'react';
import type { EditedTypeNames } from '../../../../shared/contract/services/lookup';
import { dialects, DIALECTS, type DialectName } from '../../../../shared/dialects';
import {
  hasCreate,
  hasData,
  SCRIPT_KINDS,
  SCRIPT_LABELS,
  type ScriptOptions,
} from '../../../../shared/schema/generate/request';
import { Button, Checkbox, Field, Select, showError } from '../../../kit/ui';
import { actsOnTable } from './requests';

const ROWS_PER_STATEMENT = ['1', '10', '100', '1000'];

interface ScriptFieldsProps {
  options: ScriptOptions;
  edited: EditedTypeNames;
  from: DialectName;
  canQualify: boolean;
  disabled: boolean;
  onChange(options: ScriptOptions): void;
  onEditTypeNames(): Promise<void>;
}

export function ScriptFields(props: ScriptFieldsProps): ReactNode {
  const { options, edited, from, onEditTypeNames } = props;
  const { kind, dialect } = options;
  const change = (changes: Partial<ScriptOptions>): void => props.onChange({ ...options, ...changes });
  return (
    <fieldset className="generate-fields" disabled={props.disabled}>
      <Field label="Statements">
        <Select
          value={kind}
          options={SCRIPT_KINDS.map((value) => ({ value, label: SCRIPT_LABELS[value] }))}
          onChange={(kind) => change({ kind, qualify: options.qualify || actsOnTable(kind) })}
        />
      </Field>
      <Field label="Dialect">
        <Select
          value={dialect}
          options={DIALECTS.map((value) => ({ value, label: dialects[value].label }))}
          onChange={(dialect) => change({ dialect, typeNames: edited[dialect] })}
        />
      </Field>
      {hasCreate(kind) && (
        <Field label="Type names">
          <div className="row">
            <Select
              value={options.typeNames ? 'edited' : 'usual'}
              options={[
                { value: 'usual', label: dialect === from ? 'As in the source' : 'Preset' },
                { value: 'edited', label: 'My own', disabled: !edited[dialect] },
              ]}
              onChange={(choice) => change({ typeNames: choice === 'edited' ? edited[dialect] : undefined })}
            />
            <Button onClick={() => void onEditTypeNames().catch(showError)}>Edit…</Button>
          </div>
        </Field>
      )}
      {hasData(kind) && (
        <Field label="Rows per INSERT">
          <Select
            value={String(options.rowsPerStatement)}
            options={ROWS_PER_STATEMENT.map((value) => ({ value, label: value }))}
            onChange={(rows) => change({ rowsPerStatement: Number(rows) })}
          />
        </Field>
      )}
      {props.canQualify && (
        <Checkbox
          label="Schema names"
          checked={options.qualify}
          onChange={(qualify) => change({ qualify })}
        />
      )}
    </fieldset>
  );
}
