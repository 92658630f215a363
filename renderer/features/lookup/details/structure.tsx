import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ErrorData } from '../../../../shared/base/errors';
import { displayName, shortName, type ProcedureParameter } from '../../../../shared/schema/catalog/objects';
import type { TableDescription } from '../../../../shared/values/table';
import { EmptyState, ErrorView, Spinner } from '../../../kit/ui';
import { typeText } from '../type-text';

type OfTable = { description: TableDescription };

export function WhenLoaded<T>(props: {
  value?: T;
  error?: ErrorData;
  children(value: T): ReactNode;
}): ReactNode {
  if (props.value !== undefined) return props.children(props.value);
  return (
    <div className="table-details-status">
      {props.error ? <ErrorView error={props.error} /> : <Spinner label="Loading" />}
    </div>
  );
}

export function Listing({
  label,
  headings,
  rows,
}: {
  label: string;
  headings: string[];
  rows: ReactNode[][];
}): ReactNode {
  return (
    <div className="scroll" role="group" aria-label={label} tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            {headings.map((heading, index) => (
              <th key={index} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, index) => (
                <td key={index}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Columns({ description: { columns, primaryKey } }: OfTable): ReactNode {
  const hasRemarks = columns.some(({ remarks }) => remarks);
  const rows = columns.map((column) => [
    <span className="row table-details-name">
      {column.name}
      {primaryKey.includes(column.name) && <KeyRound role="img" aria-label="primary key" />}
    </span>,
    typeText(column),
    column.nullable ? <span className="muted">yes</span> : 'no',
    column.autoIncrement || column.isComputed ? (
      <em className="muted">{column.isComputed ? 'computed' : 'counter'}</em>
    ) : (
      column.defaultValue
    ),
    ...(hasRemarks ? [column.remarks] : []),
  ]);
  return (
    <Listing
      label="Columns"
      headings={['Name', 'Type', 'Nullable', 'Default', ...(hasRemarks ? ['Remarks'] : [])]}
      rows={rows}
    />
  );
}

export function Keys({
  description: { table, primaryKey, foreignKeys, unreported = [] },
}: OfTable): ReactNode {
  const rows = foreignKeys.map((key) => [
    'Foreign',
    key.columns.join(', '),
    `${displayName(shortName(key.references, table))} (${key.referencedColumns.join(', ')})`,
    [key.onDelete && `on delete ${key.onDelete}`, key.onUpdate && `on update ${key.onUpdate}`]
      .filter(Boolean)
      .join(', ')
      .toLowerCase(),
    key.name,
  ]);
  if (primaryKey.length > 0) rows.unshift(['Primary', primaryKey.join(', '), '', '', '']);
  const missing = [
    unreported.includes('primaryKey') && 'primary',
    unreported.includes('foreignKeys') && 'foreign',
  ].filter(Boolean);
  const note = missing.length > 0 && `This driver does not report ${missing.join(' or ')} keys.`;
  if (rows.length === 0)
    return <EmptyState title={note ? 'No keys are known' : 'No keys'}>{note}</EmptyState>;
  return (
    <>
      <Listing label="Keys" headings={['Key', 'Columns', 'Refers to', 'Rules', 'Name']} rows={rows} />
      {note && <p className="table-details-note">{note}</p>}
    </>
  );
}

export function Indexes({ description: { indexes, unreported } }: OfTable): ReactNode {
  if (unreported?.includes('indexes')) {
    return <EmptyState title="No indexes are known">This driver does not report them.</EmptyState>;
  }
  if (indexes.length === 0)
    return <EmptyState title="No indexes">A primary key shows under Keys.</EmptyState>;
  const rows = indexes.map(({ name, unique, columns, isSpecial, definition }) => [
    name,
    (isSpecial && definition) ||
      columns.map(({ name, descending }) => (descending ? `${name} DESC` : name)).join(', '),
    unique ? 'yes' : <span className="muted">no</span>,
  ]);
  return <Listing label="Indexes" headings={['Name', 'Columns', 'Unique']} rows={rows} />;
}

export function ParameterList({ parameters }: { parameters: ProcedureParameter[] }): ReactNode {
  if (parameters.length === 0) return <EmptyState title="The driver reports no parameters" />;
  const rows = parameters.map(({ name, typeName, direction }) => [name, typeName, direction]);
  return <Listing label="Parameters" headings={['Parameter', 'Type', 'Direction']} rows={rows} />;
}
