import type { Cell } from '../../../shared/values/column';
import type { TableColumn } from '../../../shared/values/table';

/** What to select so that a column's values arrive whole, where a driver would change them on the way. */
export interface ExactColumn {
  column: TableColumn;
  expression: string;
  /** Turns the expression's text back into the value. */
  decode?: (text: string) => Cell;
}
