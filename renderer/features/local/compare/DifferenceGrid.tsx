import type { ReactNode } from 'react';
import {
  differenceKind,
  type ShownDifference,
  shownValue,
  type TableReport,
} from '../../../../shared/contract/compare/report';
import type { Comparison } from './store';

function DifferenceRows({
  difference,
  order,
  names,
}: {
  difference: ShownDifference;
  order: number[];
  names: Comparison['names'];
}): ReactNode {
  const sides = (['left', 'right'] as const).filter((side) => difference[side]);
  return (
    <tbody>
      {sides.map((side, position) => (
        <tr key={side} data-side={side}>
          {position === 0 && (
            <th scope="rowgroup" rowSpan={sides.length}>
              {differenceKind(difference)}
            </th>
          )}
          <td className="muted">{names[side]}</td>
          {order.map((at) => {
            const value = difference[side]![at]!;
            const text = value === null ? <i>NULL</i> : shownValue(value);
            return (
              <td key={at} className="mono" title={value ?? undefined}>
                {sides.length === 1 || difference.changed.includes(at) ? <mark>{text}</mark> : text}
              </td>
            );
          })}
        </tr>
      ))}
    </tbody>
  );
}

/** The two versions of a row stand above each other. The key comes first, and then the columns that differ somewhere. */
export function DifferenceGrid({
  report,
  names,
}: {
  report: TableReport;
  names: Comparison['names'];
}): ReactNode {
  const { columns, key, first } = report;
  const differing = first.flatMap(({ changed }) => changed).sort((a, b) => a - b);
  const order = [...new Set([...key, ...differing, ...columns.keys()])];
  return (
    <table className="difference-grid" aria-label={`Differences in ${report.table}`}>
      <thead>
        <tr>
          <th>Difference</th>
          <th>Side</th>
          {order.map((at) => (
            <th key={at}>
              {columns[at]} {key.includes(at) && <span className="muted">key</span>}
            </th>
          ))}
        </tr>
      </thead>
      {first.map((difference, at) => (
        <DifferenceRows key={at} difference={difference} order={order} names={names} />
      ))}
    </table>
  );
}
