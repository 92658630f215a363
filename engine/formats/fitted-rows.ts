import type { TablePlan } from '../../shared/schema/generate/plan';
import type { PlannedColumn } from '../../shared/schema/generate/planned-column';
import { hasClock, type SourceColumn } from '../../shared/values/column-type';
import type { Rows } from '../../shared/values/rows';
import { isUnsurveyed, withSurveyedRows } from './surveyed-rows';

/** What most databases keep after the seconds. */
const USUAL_DIGITS = 6;

/** With a size that says nothing, where the declared one would make the column text in the target. */
function loosened({ source, target }: PlannedColumn): SourceColumn | undefined {
  if (target.kind !== 'text') return undefined;
  if (source.kind === 'decimal' && source.size > 0) return { ...source, size: 0 };
  return hasClock(source.kind) && source.decimalDigits > USUAL_DIGITS
    ? { ...source, decimalDigits: USUAL_DIGITS }
    : undefined;
}

/**
 * Hands `work` the rows with the columns that a new table should have. Where the declared types say too little,
 * or ask for more than the target has, the values decide.
 * @param plan For the columns as they are declared.
 */
export function withFittedRows(
  source: Rows,
  plan: TablePlan,
  survey: Parameters<typeof withSurveyedRows>[1],
  work: (rows: Rows) => Promise<void>,
): Promise<void> {
  const open = source.origin ? plan.columns.map(loosened) : [];
  if (!open.some(Boolean) && !isUnsurveyed(source)) return work(source);
  const { origin, description } = source;
  const columns = source.columns.map((column, index) => open[index] ?? column);
  return withSurveyedRows({ columns, origin, blocks: () => source.blocks() }, survey, (rows) =>
    work({ ...rows, description }),
  );
}
