import type { ReactNode } from 'react';
import { FIELD_TYPES, type FieldType } from '../../../../shared/sources/read-options';
import type { TablePreview } from '../../../../shared/sources/text-preview';
import type { Column } from '../../../../shared/values/column';
import { isNumericKind } from '../../../../shared/values/types';
import { Select } from '../../../kit/ui';

/** More would make each change of a setting slow to draw. */
export const SHOWN_COLUMNS = 100;

function typeLabel({ typeName, kind, size, decimalDigits }: Column): string {
  const measures =
    kind === 'decimal' ? `(${size},${decimalDigits})` : typeName === 'VARCHAR' ? `(${size})` : '';
  return typeName.toLowerCase() + measures;
}

interface PreviewTableProps {
  table: TablePreview;
  columnTypes: Record<string, FieldType>;
  /** The file declares its types. */
  isFixed: boolean;
  onChange(columnTypes: Record<string, FieldType>): void;
}

export function PreviewTable({ table, columnTypes, isFixed, onChange }: PreviewTableProps): ReactNode {
  const columns = table.columns.slice(0, SHOWN_COLUMNS);
  const given = new Map(Object.entries(columnTypes));
  const setType = (name: string, type: FieldType | ''): void => {
    const changed = new Map(given);
    if (type) changed.set(name, type);
    else changed.delete(name);
    onChange(Object.fromEntries(changed));
  };
  return (
    <table className="table">
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.name} scope="col">
              <div className="truncate" title={column.name}>
                {column.name}
              </div>
              <Select<FieldType | ''>
                aria-label={`Type of ${column.name}`}
                disabled={isFixed}
                value={given.get(column.name) ?? ''}
                options={[
                  { value: '', label: given.has(column.name) ? 'Detect' : typeLabel(column) },
                  ...FIELD_TYPES.map((type) => ({ value: type, label: `as ${type}` })),
                ]}
                onChange={(type) => setType(column.name, type)}
              />
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="mono">
        {table.rows.map((row, rowIndex) => (
          <tr key={rowIndex}>
            {columns.map(({ name, kind }, index) => (
              <td key={name} className={isNumericKind(kind) ? 'truncate text-number' : 'truncate'}>
                {row[index] === null ? (
                  <i className="muted">NULL</i>
                ) : (
                  String(row[index]).replace(/\r\n?|\n/g, '↵')
                )}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
