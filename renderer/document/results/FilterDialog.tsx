import { useState, type ReactNode } from 'react';
import { formatError, toErrorData } from '../../../shared/base/errors';
import { FILTER_OPERATORS, type ColumnFilter } from '../../../shared/contract/results/view';
import type { Column } from '../../../shared/values/column';
import { isTemporal } from '../../../shared/values/column-type';
import { isNumericKind } from '../../../shared/values/types';
import { uniqueNames } from '../../../shared/values/unique-names';
import { Button, Dialog, Field, Select, showDialog, TextInput } from '../../kit/ui';
import type { ResultTab } from '../session';
import { addFilter } from './result-actions';

interface FilterDialogProps {
  result: ResultTab;
  column: number;
  onClose(): void;
}

function hintFor({ kind }: Column): string | undefined {
  if (isNumericKind(kind)) return 'For example 12.50 or 12,50.';
  if (kind === 'time') return 'For example 14:30.';
  if (kind === 'date') return 'For example 2025-06-30 or 30.06.2025.';
  return isTemporal(kind)
    ? 'For example 2025-06-30 14:30. A date alone stands for its whole day.'
    : undefined;
}

/** `< 12` in the value's field says the condition too. */
function withTypedOperator(filter: ColumnFilter): ColumnFilter {
  const [typed, operator] = /^\s*(<=|>=|<>|!=|<|>|=)\s*(?=[-+.,]?\d)/.exec(filter.value) ?? [];
  if (!typed) return filter;
  const known = FILTER_OPERATORS.find((other) => other === operator) ?? '<>';
  return { ...filter, operator: known, value: filter.value.slice(typed.length) };
}

function FilterDialog({ result, column, onClose }: FilterDialogProps): ReactNode {
  const { columns } = result;
  const operator = columns[column]!.kind === 'text' ? 'contains' : '=';
  const [filter, setChosen] = useState<ColumnFilter>({ column, operator, value: '' });
  const [problem, setProblem] = useState<string>();
  const setFilter = (changed: ColumnFilter): void => {
    setChosen(changed);
    setProblem(undefined);
  };
  const apply = (): void => {
    const meant = columns[filter.column]!.kind === 'text' ? filter : withTypedOperator(filter);
    addFilter(result, meant).then(onClose, (error: unknown) => setProblem(formatError(toErrorData(error))));
  };
  return (
    <Dialog
      title={result.owner ? 'Filter the table' : 'Filter the fetched rows'}
      size="small"
      onClose={onClose}
      onSubmit={apply}
      footer={
        <>
          <Button onClick={() => onClose()}>Cancel</Button>
          <Button kind="primary" type="submit">
            Filter
          </Button>
        </>
      }
    >
      <div className="row">
        <Field label="Column" className="grow">
          <Select
            value={String(filter.column)}
            options={uniqueNames(columns).map((label, index) => ({ value: String(index), label }))}
            onChange={(index) => setFilter({ ...filter, column: Number(index) })}
          />
        </Field>
        <Field label="Condition">
          <Select
            value={filter.operator}
            options={FILTER_OPERATORS.map((value) => ({ value, label: value }))}
            onChange={(chosen) => setFilter({ ...filter, operator: chosen })}
          />
        </Field>
      </div>
      <Field label="Value" hint={hintFor(columns[filter.column]!)} error={problem}>
        <TextInput
          autoFocus
          disabled={filter.operator.startsWith('is ')}
          value={filter.value}
          onChange={(value) => setFilter({ ...filter, value })}
        />
      </Field>
    </Dialog>
  );
}

export async function askForFilter(result: ResultTab, column: number): Promise<void> {
  await showDialog((close) => <FilterDialog result={result} column={column} onClose={() => close()} />);
}
