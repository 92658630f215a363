import { FileSpreadsheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf } from '../../../../shared/base/progress';
import { READ_OPTIONS, type ReadOptions } from '../../../../shared/sources/read-options';
import type { TablePreview } from '../../../../shared/sources/text-preview';
import { Banner, Button, EmptyState, ErrorView, OptionField } from '../../../kit/ui';
import { PreviewTable, SHOWN_COLUMNS } from './PreviewTable';
import './text.css';
import type { PreviewState } from './use-preview';

/** Types belong to column names, and these settings change the names. */
const RENAMING = ['sheet', 'encoding', 'delimiter', 'quote', 'header', 'skipLines'];

function withSetting(read: ReadOptions, change: ReadOptions): ReadOptions {
  const renames = RENAMING.some((setting) => setting in change);
  return { ...read, ...(renames && { columnTypes: undefined }), ...change };
}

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

/** The settings by which a file is read, and what they make of it. */
export function TextReading({
  read,
  state: { table, failed, error, isPending, options = [], sheets = [] },
  onChange,
}: TextReadingProps): ReactNode {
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
        {READ_OPTIONS.filter(({ key }) => options.includes(key)).map((option) => (
          <OptionField
            key={option.key}
            option={
              option.key === 'sheet'
                ? { ...option, kind: 'choice', choices: sheets.map((name) => ({ value: name, label: name })) }
                : option
            }
            value={read[option.key]}
            detection={{ value: table?.settings[option.key] }}
            error={errorOf(option.key)}
            onChange={(value) => set({ [option.key]: value })}
          />
        ))}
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
            isFixed={!options.includes('columnTypes')}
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
