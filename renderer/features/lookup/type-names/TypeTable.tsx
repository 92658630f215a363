import type { ReactNode } from 'react';
import { TYPE_KEYS, type TypeKey } from '../../../../shared/values/type-keys';
import { TextInput } from '../../../kit/ui';
import { type Draft, type DraftRow, problemOf } from './draft';

const FIELDS = [
  ['name', 'Name'],
  ['maxSize', 'Largest size'],
  ['maxScale', 'Largest scale'],
] as const;

function applies(field: keyof DraftRow, key: TypeKey): boolean {
  if (field === 'maxSize') return /CHAR|BINARY|DECIMAL|NUMERIC/.test(key);
  return field === 'name' || /TIME|DECIMAL|NUMERIC/.test(key);
}

interface TypeTableProps {
  draft: Draft;
  /** Rows to mark. */
  used: TypeKey[];
  onChange(draft: Draft): void;
}

export function TypeTable({ draft, used, onChange }: TypeTableProps): ReactNode {
  return (
    <div className="type-table scroll">
      <table className="table">
        <thead>
          <tr>
            <th scope="col">ODBC type</th>
            {FIELDS.map(([field, heading]) => (
              <th key={field} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {TYPE_KEYS.map((key) => (
            <tr key={key} className={used.includes(key) ? 'type-table-used' : undefined}>
              <th scope="row" className="mono truncate" title={key}>
                {key.replace(/^SQL_(TYPE_)?/, '').replace('_WITH_TIMEZONE', ' + zone')}
              </th>
              {FIELDS.map(([field, heading]) => (
                <td key={field}>
                  {(applies(field, key) || draft[key][field] !== '') && (
                    <TextInput
                      className="mono"
                      aria-label={`${heading} of ${key}`}
                      aria-invalid={problemOf(draft[key])?.field === field}
                      placeholder={field === 'name' ? 'the next wider type' : undefined}
                      maxLength={200}
                      value={draft[key][field]}
                      onChange={(text) => onChange({ ...draft, [key]: { ...draft[key], [field]: text } })}
                    />
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
