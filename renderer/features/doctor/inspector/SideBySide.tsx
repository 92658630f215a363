import { SearchX } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { Badge, EmptyState } from '../../../kit/ui';
import { connectionLabel } from './inspector-text';

export interface ComparedRow {
  group: string;
  name: string;
  heading: ReactNode;
  differs: boolean;
  /** One for each connection. */
  cells: ReactNode[];
}

/** A table with a column for each connection. */
export function SideBySide({
  sides,
  rows,
}: {
  sides: readonly ConnectionState[];
  rows: readonly ComparedRow[];
}): ReactNode {
  if (rows.length === 0) return <EmptyState icon={SearchX} title="Nothing matches" />;
  return (
    <div className="scroll" role="group" aria-label="Answers" tabIndex={0}>
      <table className="table inspector-table">
        <thead>
          <tr>
            <th scope="col">Name</th>
            {sides.map((side) => (
              <th key={side.documentId} scope="col">
                {connectionLabel(side)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ group, name, heading, differs, cells }, at) => (
            <Fragment key={name}>
              {group && group !== rows[at - 1]?.group && (
                <tr className="inspector-group">
                  <td colSpan={sides.length + 1}>{group}</td>
                </tr>
              )}
              <tr>
                <th scope="row">
                  {heading} {differs && <Badge tone="info">differs</Badge>}
                </th>
                {cells.map((cell, side) => (
                  <td key={side}>{cell}</td>
                ))}
              </tr>
            </Fragment>
          ))}
        </tbody>
      </table>
    </div>
  );
}
