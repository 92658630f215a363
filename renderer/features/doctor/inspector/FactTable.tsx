import type { ReactNode } from 'react';
import type { Fact, FactRow } from '../../../../shared/contract/inspect/facts';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { SideBySide } from './SideBySide';

/** In a comparison, what the other side lacks stands out. */
function Facts({ facts, others }: { facts: Fact[]; others: Fact[] | undefined }): ReactNode {
  const isShared = (detail: string): boolean =>
    others?.some(({ details }) => details.includes(detail)) ?? true;
  if (facts.length === 0) return <span className="muted">none</span>;
  return facts.map(({ value, details }, at) => (
    <div key={at} className="inspector-fact mono">
      <span>{value}</span>
      {details.map((detail) =>
        isShared(detail) ? (
          <span key={detail} className="muted">
            {detail}
          </span>
        ) : (
          <mark key={detail}>{detail}</mark>
        ),
      )}
    </div>
  ));
}

export function FactTable({
  sides,
  rows,
}: {
  sides: readonly ConnectionState[];
  rows: readonly FactRow[];
}): ReactNode {
  const compared = rows.map((row) => ({
    ...row,
    heading: <code>{row.name}</code>,
    cells: row.sides.map((facts, at) => <Facts key={at} facts={facts} others={row.sides[1 - at]} />),
  }));
  return <SideBySide sides={sides} rows={compared} />;
}
