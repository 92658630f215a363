import { dialects, type DialectName } from '../../dialects';
import { literal } from '../../sql/literals';
import { comment, nameList } from '../../sql/names';
import { readRows, type RowBlock } from '../../values/block';
import type { Cell } from '../../values/column';
import { isTemporal } from '../../values/column-type';
import { withinSingleRange } from '../../values/real';
import { SqlType, type ValueKind } from '../../values/types';
import { quotedValue } from '../../values/value-error';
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
  /** The table may have a counter, which would take a 0 for "the next number". */
  guardsZero?: boolean;
  /** Hears of each value that the target cannot hold exactly. The script says the same in a comment. */
  onMisfit?: (message: string) => void;
}

/** A number that goes into a text column must be quoted, or the target may round it on the way. */
export function literalKind({ source, target }: PlannedColumn, dialect: DialectName): ValueKind {
  if (dialects[dialect].types.unenforced?.storesText(target.declaredType)) return 'text';
  if (target.kind === 'text' || target.kind === 'boolean' || isTemporal(target.kind)) return target.kind;
  return source.kind === 'boolean' ? 'integer' : source.kind;
}

export interface Misfit {
  rowNumber: number;
  column: PlannedColumn;
  cell: Cell;
  /** Words that follow "the value". */
  why: string;
}

/** @param showsValue A comment need not, as it stands above its row. */
export function misfitText(misfit: Misfit, dialect: DialectName, showsValue = true): string {
  return `Row ${misfit.rowNumber}, column ${misfit.column.name}: ${misfitCause(misfit, dialect, showsValue)}`;
}

export function misfitCause(
  { column, cell, why }: Omit<Misfit, 'rowNumber'>,
  dialect: DialectName,
  showsValue = true,
): string {
  const type = `${column.target.declaredType} in ${dialects[dialect].label}`.trim();
  const said = showsValue
    ? `${quotedValue(cell)} ${why.replace(/^is -?(NaN|Infinity)$/, 'is no finite number')}`
    : why;
  return `the value ${said}, so ${type} cannot hold it exactly.`;
}

/** For one row after another: finds where the planned table would not hold it exactly. */
export function rowCheck({ columns, to }: TablePlan): (row: readonly Cell[]) => Misfit[] {
  const checks = columns.map(({ source, target }) => valueCheck(source, target, to.dialect));
  let rowNumber = 0;
  return (row) => {
    rowNumber++;
    const misfits: Misfit[] = [];
    for (let index = 0; index < checks.length; index++) {
      const why = checks[index]!(row[index]!);
      if (why) misfits.push({ rowNumber, column: columns[index]!, cell: row[index]!, why });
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
  { rowsPerStatement = 1, override, guardsZero, onMisfit }: InsertOptions = {},
): (block: RowBlock) => string {
  const { dialect } = plan.to;
  const limit = (plan.to.literalForms?.rowLists ?? dialects[dialect].write.rowLists) ? rowsPerStatement : 1;
  const names = nameList(
    plan.columns.map(({ name }) => name),
    plan.to,
  );
  const head = `INSERT INTO ${table} (${names}) ${override ? `${override} ` : ''}VALUES${limit > 1 ? '\n  ' : ' '}`;
  const sources = plan.columns.map(({ source }) => source);
  const kinds = plan.columns.map((column) => literalKind(column, dialect));
  const check = rowCheck(plan);
  const { dataFrame, utcFrame } = dialects[dialect].write;
  const singles = [...kinds.keys()].filter((index) => plan.columns[index]!.target.sqlType === SqlType.REAL);
  const hasInstants = kinds.includes('instant');
  return (block) => {
    let hasZero = false;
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
      hasZero ||= !!guardsZero && row.some((cell, index) => cell === '0' && kinds[index] === 'integer');
      // On its own, a row that the target refuses takes no others with it.
      if (misfits.length > 0) endStatement();
      for (const misfit of misfits) {
        script += `${comment(misfitText(misfit, dialect, false))}\n`;
        onMisfit?.(misfitText(misfit, dialect));
      }
      for (const index of singles)
        if (typeof row[index] === 'string') row[index] = withinSingleRange(row[index]);
      const values = `(${row.map((cell, index) => literal(cell, kinds[index]!, dialect, plan.to.literalForms)).join(', ')})`;
      rows.push(values);
      characters += values.length;
      if (misfits.length > 0 || rows.length >= limit || characters > STATEMENT_CHARACTERS) endStatement();
    }
    endStatement();
    for (const frame of [hasZero && dataFrame, hasInstants && utcFrame])
      if (frame) script = `${frame.opening};\n${script}${frame.closing};\n`;
    return script;
  };
}
