import { countOf } from '../../base/progress';
import { alignColumns } from '../../base/text-layout';

export interface DifferenceCounts {
  same: number;
  changed: number;
  onlyLeft: number;
  onlyRight: number;
}

/** A row on one side or both, with its long values shortened. */
export interface ShownDifference {
  left?: (string | null)[];
  right?: (string | null)[];
  /** Positions in `TableReport.columns`. */
  changed: number[];
}

export interface TableReport extends DifferenceCounts {
  table: string;
  /** The side that lacks the whole table. */
  missing?: 'left' | 'right';
  /** Those that were compared. */
  columns: string[];
  /** Positions in `columns`. Empty where whole rows were matched. */
  key: number[];
  /** Columns that one side lacks. They make the tables differ. */
  loneColumns: string[];
  /** Columns that differ in name or type. Their values may still be equal. */
  columnNotes: string[];
  first: ShownDifference[];
}

export function differenceCount({ changed, onlyLeft, onlyRight }: DifferenceCounts): number {
  return changed + onlyLeft + onlyRight;
}

export function isEqual(report: TableReport): boolean {
  return differenceCount(report) === 0 && !report.missing && report.loneColumns.length === 0;
}

export function differenceKind({ left, right }: { left?: unknown; right?: unknown }): string {
  return left && right ? 'changed' : left ? 'only left' : 'only right';
}

/** NULL, the empty string and blanks at an end must be told apart. */
export function shownValue(value: string | null): string {
  if (value === null) return 'NULL';
  return /^$|^NULL$|^[\s"]|\s$|\p{C}/u.test(value) ? JSON.stringify(value) : value;
}

export function describeOutcome(report: TableReport): string {
  const { same, changed, onlyLeft, onlyRight, missing } = report;
  if (missing)
    return `only on the ${missing === 'left' ? 'right' : 'left'}, with ${countOf(onlyLeft + onlyRight, 'row')}`;
  if (isEqual(report)) return `equal, ${countOf(same, 'row')}`;
  const [a, b, c, d] = [same, changed, onlyLeft, onlyRight].map((count) => count.toLocaleString('en-US'));
  return `${a} same, ${b} changed, ${c} only left, ${d} only right`;
}

const WIDEST_CELL = 50;

function differenceLines({ columns, key, first }: TableReport): string[] {
  const cut = (text: string): string =>
    text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text;
  const rows = first.flatMap((difference) => {
    const { left, right, changed } = difference;
    const values = (left ?? right)!;
    const start = [
      differenceKind(difference),
      cut(key.map((at) => `${columns[at]}=${shownValue(values[at]!)}`).join(', ')),
    ];
    if (left && right)
      return changed.map((at) => [...start, columns[at]!, shownValue(left[at]!), shownValue(right[at]!)]);
    const rest = cut(
      values
        .filter((_, at) => !key.includes(at))
        .map(shownValue)
        .join(', '),
    );
    return [[...start, '', left ? rest : '', right ? rest : '']];
  });
  const all = [['', 'key', 'column', 'left', 'right'], ...rows];
  return alignColumns(key.length > 0 ? all : all.map((row) => [row[0]!, ...row.slice(3)]), '  ');
}

export function tableReportText(report: TableReport): string {
  const unshown = differenceCount(report) - report.first.length;
  const isListed = report.first.length > 0 && !report.missing;
  return [
    `${report.table}: ${describeOutcome(report)}`,
    ...[...report.loneColumns, ...report.columnNotes].map((note) => `  ${note}`),
    ...(isListed ? differenceLines(report) : []),
    ...(isListed && unshown > 0 ? [`  … and ${countOf(unshown, 'more row')}`] : []),
    '',
  ].join('\n');
}

export function comparisonSummary(reports: readonly TableReport[]): string {
  const different = reports.filter((report) => !isEqual(report)).length;
  if (reports.length === 1) return different === 0 ? 'The two sides are equal.' : 'The two sides differ.';
  const all = countOf(reports.length, 'table');
  return different === 0
    ? `All ${all} are equal.`
    : `${different} of ${all} ${different === 1 ? 'differs' : 'differ'}.`;
}
