import { type ReactNode, useState } from 'react';
import { type ColumnFilter, FILTER_OPERATORS } from '../../../shared/contract/results/view';
import type { Column } from '../../../shared/values/column';
import { uniqueNames } from '../../../shared/values/unique-names';
import { Button, Dialog, Field, Select, showDialog, TextInput } from '../../kit/ui';
import type { ResultTab } from '../session';
import { addFilter } from './result-actions';

interface FilterDialogProps {
  columns: Column[];
  column: number;
  onClose(filter?: ColumnFilter): void;
}

function FilterDialog({ columns, column, onClose }: FilterDialogProps): ReactNode {
  const operator = columns[column]!.kind === 'text' ? 'contains' : '=';
  const [filter, setFilter] = useState<ColumnFilter>({ column, operator, value: '' });
  return (
    <Dialog
      title="Filter the fetched rows"
      size="small"
      onClose={onClose}
      onSubmit={() => onClose(filter)}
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
      <Field label="Value">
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
  const filter = await showDialog<ColumnFilter>((close) => (
    <FilterDialog columns={result.columns} column={column} onClose={close} />
  ));
  if (filter) await addFilter(result, filter);
}
