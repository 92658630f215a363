import { type DialectName, dialects } from '../../dialects';
import { literal } from '../../sql/literals';
import { comment, nameList } from '../../sql/names';
import { readRows, type RowBlock } from '../../values/block';
import type { Cell } from '../../values/column';
import { isTemporal } from '../../values/column-type';
import type { ValueKind } from '../../values/types';
import { valueCheck } from '../type-names/value-check';
import type { TablePlan } from './plan';
import type { PlannedColumn } from './planned-column';

/** Well under the smallest packet that a MySQL server takes. */
const STATEMENT_CHARACTERS = 250_000;

interface InsertOptions {
  /** Up to this many rows share a statement, where the dialect allows it. One unless given. */
  rowsPerStatement?: number;
  /** Words between the column list and VALUES. */
  override?: string;
  /** Hears of each value that the target cannot hold exactly. The script says the same in a comment. */
  onMisfit?: (message: string) => void;
}

/** A number that goes into a text column must be quoted, or the target may round it on the way. */
export function literalKind({ source, target }: PlannedColumn, dialect: DialectName): ValueKind {
  if (dialects[dialect].types.unenforced?.storesText(target.declaredType)) return 'text';
  if (target.kind === 'text' || target.kind === 'boolean' || isTemporal(target.kind)) return target.kind;
  return source.kind === 'boolean' ? 'integer' : source.kind;
}

/** For one row after another: says where the planned table would not hold it exactly. */
export function rowCheck({ columns, to }: TablePlan): (row: readonly Cell[]) => string[] {
  const checks = columns.map(({ source, target }) => valueCheck(source, target, to.dialect));
  let rowNumber = 0;
  return (row) => {
    rowNumber++;
    const misfits: string[] = [];
    for (let index = 0; index < checks.length; index++) {
      const why = checks[index]!(row[index]!);
      if (!why) continue;
      const { name, target } = columns[index]!;
      const type = `${target.declaredType} in ${dialects[to.dialect].label}`.trim();
      misfits.push(`Row ${rowNumber}, column ${name}: the value ${why}, so ${type} cannot hold it exactly.`);
    }
    return misfits;
  };
}

/**
 * Turns one block after another into INSERT statements, each ending in `;` and a line feed.
 * @param table The table's name as SQL, already quoted.
 */
export function insertWriter(
  plan: TablePlan,
  table: string,
  { rowsPerStatement = 1, override, onMisfit }: InsertOptions = {},
): (block: RowBlock) => string {
  const { dialect } = plan.to;
  const limit = dialects[dialect].write.rowLists ? rowsPerStatement : 1;
  const names = nameList(
    plan.columns.map(({ name }) => name),
    plan.to,
  );
  const head = `INSERT INTO ${table} (${names}) ${override ? `${override} ` : ''}VALUES${limit > 1 ? '\n  ' : ' '}`;
  const sources = plan.columns.map(({ source }) => source);
  const kinds = plan.columns.map((column) => literalKind(column, dialect));
  const check = rowCheck(plan);

  return (block) => {
    let script = '';
    let rows: string[] = [];
    let characters = 0;
    const endStatement = (): void => {
      if (rows.length > 0) script += `${head}${rows.join(',\n  ')};\n`;
      rows = [];
      characters = 0;
    };
    for (const row of readRows(block, sources)) {
      const misfits = check(row);
      // On its own, a row that the target refuses takes no others with it.
      if (misfits.length > 0) endStatement();
      for (const misfit of misfits) {
        script += `${comment(misfit)}\n`;
        onMisfit?.(misfit);
      }
      const values = `(${row.map((cell, index) => literal(cell, kinds[index]!, dialect)).join(', ')})`;
      rows.push(values);
      characters += values.length;
      if (misfits.length > 0 || rows.length >= limit || characters > STATEMENT_CHARACTERS) endStatement();
    }
    endStatement();
    return script;
  };
}
