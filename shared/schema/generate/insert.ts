import { dialects, type DialectName } from '../../dialects';
import { columnLiteral } from '../../sql/literals';
import { comment, nameList } from '../../sql/names';
import { cellStart, readCell, type RowBlock } from '../../values/block';
import { ByteText, Piece, piecesOf } from '../../values/byte-text';
import type { Cell } from '../../values/column';
import { isTemporal } from '../../values/column-type';
import { withinSingleRange } from '../../values/real';
import { SqlType, type ValueKind } from '../../values/types';
import { quotedValue } from '../../values/value-error';
import { blockCheck, type Misfit } from './block-check';
import { literalWriter } from './literal-writer';
import type { TablePlan } from './plan';
import type { PlannedColumn } from './planned-column';

/** Well under the smallest packet that a MySQL server takes. */
const STATEMENT_BYTES = 250_000;
const ZERO = 0x30;
const [OPENING, NEXT_ROW, COMMA, CLOSING, NULL, END] = piecesOf('(', ',\n  ', ', ', ')', 'NULL', ';\n');
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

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

/** Adds one row of a block, as its values in brackets. */
function valuesWriter(
  { columns, to }: TablePlan,
  kinds: ValueKind[],
  script: ByteText,
): (block: RowBlock, row: number) => void {
  const literals = columns.map(({ target }, place) => (cell: Cell): string => {
    const value =
      target.sqlType === SqlType.REAL && typeof cell === 'string' ? withinSingleRange(cell) : cell;
    return columnLiteral(value, kinds[place]!, target.sqlType, to);
  });
  const writers = columns.map(({ source }, place) =>
    source.kind === 'binary' ? undefined : literalWriter(kinds[place]!, literals[place]!),
  );
  return (block, row) => {
    const { columnCount, ends, bytes } = block;
    let start = cellStart(block, row * columnCount);
    for (let place = 0; place < columnCount; place++) {
      const end = ends[row * columnCount + place]!;
      const write = writers[place];
      script.add(place > 0 ? COMMA : OPENING);
      if (end < 0) script.add(NULL);
      else if (!write?.(script, bytes, start, end))
        script.addText(literals[place]!(readCell(block, row, place, !write)));
      if (end >= 0) start = end;
    }
    script.add(CLOSING);
  };
}

function holdsZero(block: RowBlock, kinds: ValueKind[]): boolean {
  const { columnCount, ends, bytes } = block;
  return kinds.some((kind, place) => {
    for (let index = place; kind === 'integer' && index < ends.length; index += columnCount) {
      const start = cellStart(block, index);
      if (ends[index] === start + 1 && bytes[start] === ZERO) return true;
    }
    return false;
  });
}

/**
 * Turns one block after another into INSERT statements, each ending in `;` and a line feed.
 * They come as UTF-8, which is valid until the next call.
 * @param table The table's name as SQL, already quoted.
 */
export function insertEncoder(
  plan: TablePlan,
  table: string,
  { rowsPerStatement = 1, override, guardsZero, onMisfit }: InsertOptions = {},
): (block: RowBlock) => Uint8Array {
  const { dialect } = plan.to;
  const limit = (plan.to.literalForms?.rowLists ?? dialects[dialect].write.rowLists) ? rowsPerStatement : 1;
  const names = nameList(
    plan.columns.map(({ name }) => name),
    plan.to,
  );
  const head = new Piece(
    `INSERT INTO ${table} (${names}) ${override ? `${override} ` : ''}VALUES${limit > 1 ? '\n  ' : ' '}`,
  );
  const kinds = plan.columns.map((column) => literalKind(column, dialect));
  const check = blockCheck(plan);
  const { dataFrame, utcFrame } = dialects[dialect].write;
  const script = new ByteText();
  const addValues = valuesWriter(plan, kinds, script);
  let rows = 0;
  let statementStart = 0;
  const endStatement = (): void => {
    if (rows > 0) script.add(END);
    rows = 0;
  };
  return (block) => {
    const frames = [
      kinds.includes('instant') && utcFrame,
      guardsZero && dataFrame && holdsZero(block, kinds) && dataFrame,
    ].flatMap((frame) => frame || []);
    for (const { opening } of frames) script.addText(`${opening};\n`);
    const found = check(block);
    for (let row = 0; row < block.rowCount; row++) {
      const misfits = found.size > 0 ? found.get(row) : undefined;
      if (misfits) {
        // On its own, a row that the target refuses takes no others with it.
        endStatement();
        for (const misfit of misfits) {
          script.addText(`${comment(misfitText(misfit, dialect, false))}\n`);
          onMisfit?.(misfitText(misfit, dialect));
        }
      }
      if (rows === 0) statementStart = script.length;
      script.add(rows++ === 0 ? head : NEXT_ROW);
      addValues(block, row);
      if (misfits || rows >= limit || script.length - statementStart > STATEMENT_BYTES) endStatement();
    }
    endStatement();
    for (const { closing } of frames.reverse()) script.addText(`${closing};\n`);
    return script.take();
  };
}

/** As `insertEncoder`, giving text. */
export function insertWriter(
  plan: TablePlan,
  table: string,
  options?: InsertOptions,
): (block: RowBlock) => string {
  const encode = insertEncoder(plan, table, options);
  return (block) => decoder.decode(encode(block));
}
