import { FileSpreadsheet } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { countOf } from '../../../../shared/base/progress';
import type { ReadOptions } from '../../../../shared/sources/read-options';
import type { TablePreview } from '../../../../shared/sources/text-preview';
import { Banner, Button, Checkbox, EmptyState, ErrorView, Field, Select, TextInput } from '../../../kit/ui';
import { choices, detectLabel, withSetting } from './choices';
import { PreviewTable, SHOWN_COLUMNS } from './PreviewTable';
import './text.css';
import type { PreviewState } from './use-preview';

const DATE_FORMATS = ['DD/MM/YYYY', 'MM/DD/YYYY', 'DD/MM/YY', 'MM/DD/YY', 'YYYYMMDD'];

function summary({ rowCount, isComplete, columns }: TablePreview): string {
  const shape = `${countOf(columns.length, 'column')}${columns.length > SHOWN_COLUMNS ? `, of which ${SHOWN_COLUMNS} are shown` : ''}`;
  const rows = countOf(rowCount, 'row');
  return isComplete
    ? `${rows}, ${shape}`
    : `${shape}. These types fit the first ${rows}; later rows may widen them.`;
}

interface TextReadingProps {
  read: ReadOptions;
  state: PreviewState;
  onChange(read: ReadOptions): void;
}

/** The settings by which a text file is read, and what they make of it. */
export function TextReading({
  read,
  state: { table, failed, error, isPending },
  onChange,
}: TextReadingProps): ReactNode {
  const formatsId = useId();
  const set = (change: ReadOptions): void => onChange(withSetting(read, change));
  const errorOf = (setting: keyof ReadOptions): string | undefined =>
    failed?.problem.setting !== setting
      ? undefined
      : setting === 'dateFormat'
        ? 'Such as DD/MM/YYYY'
        : 'Check this setting';
  const resetTypes = failed && Object.keys(read.columnTypes ?? {}).length > 0 && (
    <Button onClick={() => set({ columnTypes: undefined })}>Detect the types</Button>
  );
  return (
    <>
      <div className="text-settings">
        {choices.map((choice) => (
          <Field key={choice.setting} label={choice.label} error={errorOf(choice.setting)}>
            <Select
              value={String(choice.options.findIndex(([value]) => value === read[choice.setting]))}
              options={[
                {
                  value: '-1',
                  label: detectLabel(
                    choice,
                    read[choice.setting] === undefined ? table?.settings : undefined,
                  ),
                },
                ...choice.options.map(([, label], index) => ({ value: String(index), label })),
              ]}
              onChange={(index) => set({ [choice.setting]: choice.options[Number(index)]?.[0] })}
            />
          </Field>
        ))}
        <Field label="Lines to skip" error={errorOf('skipLines')}>
          <TextInput
            inputMode="numeric"
            value={String(read.skipLines ?? '')}
            placeholder={table ? `Detect: ${table.settings.skipLines}` : 'Detect'}
            onChange={(text) => /^\d{0,9}$/.test(text) && set({ skipLines: text ? Number(text) : undefined })}
          />
        </Field>
        <Field label="Date format" error={errorOf('dateFormat')}>
          <TextInput
            list={formatsId}
            maxLength={100}
            value={read.dateFormat ?? ''}
            placeholder={table?.settings.dateFormat ?? 'Detect'}
            onChange={(text) => set({ dateFormat: text || undefined })}
          />
          <datalist id={formatsId}>
            {DATE_FORMATS.map((format) => (
              <option key={format} value={format} />
            ))}
          </datalist>
        </Field>
        <Field label="Text for NULL">
          <TextInput
            maxLength={100}
            value={read.nullText ?? ''}
            placeholder={table?.settings.nullText ?? 'An empty field'}
            onChange={(text) => set({ nullText: text || undefined })}
          />
        </Field>
        <Checkbox
          label="Keep empty rows"
          checked={read.keepEmptyRows ?? table?.settings.keepEmptyRows ?? false}
          onChange={(keepEmptyRows) => set({ keepEmptyRows })}
        />
      </div>
      {error && <ErrorView error={error} />}
      {failed && (
        <Banner tone="warning" actions={resetTypes}>
          {failed.problem.text}
        </Banner>
      )}
      <div
        className="text-preview fill scroll"
        role="region"
        aria-label="Preview"
        aria-busy={isPending}
        tabIndex={0}
      >
        {table && (
          <PreviewTable
            table={table}
            columnTypes={read.columnTypes ?? {}}
            onChange={(columnTypes) => set({ columnTypes })}
          />
        )}
        {failed && (
          <pre className="mono">
            {failed.lines.map((line, index) => `${String(index + 1).padStart(2)}  ${line}`).join('\n')}
          </pre>
        )}
        {!table && !failed && (
          <EmptyState
            icon={FileSpreadsheet}
            title={isPending ? 'Reading the file…' : 'Choose a file to see its first rows'}
          />
        )}
      </div>
      {table && (
        <div className="text-remarks muted" role="status">
          {summary(table)}
          {table.remarks.length > 0 && (
            <ul className="scroll" tabIndex={0}>
              {table.remarks.map(({ text }) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          )}
        </div>
      )}
    </>
  );
}
