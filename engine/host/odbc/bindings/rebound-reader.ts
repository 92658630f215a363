import { ReturnCode } from '../../../../shared/base/diagnostics';
import { reworded } from '../../../../shared/base/errors';
import { type Rebind, reboundType, scriptTypes, typeOfColumn } from '../../../../shared/sql/scripts/types';
import { MAX_PRECISION, type SizedType } from '../../../../shared/sql/scripts/values';
import { blockFromRows, type RowBlock } from '../../../../shared/values/block';
import type { Cell, Column } from '../../../../shared/values/column';
import { SqlType, valueKind } from '../../../../shared/values/types';
import { planFetch } from '../buffers/fetch-plan';
import { throwIfCancelled } from '../cancellation';
import type { OpenConnection } from '../connect';
import { CType, FreeOption, Indicator } from '../constants';
import { Cursor } from '../cursor';
import type { ResultReader } from '../result-reader';
import { allocate, readLength } from '../handles/memory';
import type { StatementHandle } from '../handles/statement';
import { readWholeValue } from '../long-value';
import { refuseMisreadValue } from '../misread-text';
import { OPEN_SCALE } from './bound-parameters';
import { type CShape, decodeValue, fixedBytes, recodingOf, unitBytes } from './c-values';
import { DEFAULT_INTERVAL_SCALE, describeShape, Descriptor } from './descriptor';
import { readInPieces } from './read-in-pieces';

/** How a script wants results to be read. */
export interface Reading {
  rebinds: Rebind[];
  /** By column number, from COLUMN variables. They win over rebinds. */
  columnTypes: Map<number, SizedType>;
  /** From `:atexec inbound`; 0 reads values whole. */
  pieceBytes: number;
}

const ARD_TYPE = -99;
const BLOCK_ROWS = 1000;
const BLOCK_BYTES = 1 << 18;
const BLOCK_MILLISECONDS = 40;

function shapeOf({ type, size, scale }: SizedType, { kind, decimalDigits }: Column): CShape {
  if (type.layout.kind === 'interval') {
    return { type, scale: Math.min(Math.max(decimalDigits, DEFAULT_INTERVAL_SCALE), 9) };
  }
  const ownScale =
    kind === 'decimal' || kind === 'integer' ? Math.min(decimalDigits, MAX_PRECISION) : OPEN_SCALE;
  return { type, scale: scale ?? ownScale, precision: size };
}

/** Fetches a row at a time, each column as the C type that it was given. */
class ReboundReader implements ResultReader {
  private readonly readers: (() => Cell)[];
  private isBinding: boolean;
  private isExhausted = false;
  private failure: unknown;

  constructor(
    private readonly statement: StatementHandle,
    private readonly connection: OpenConnection,
    columns: Column[],
    shapes: CShape[],
    pieceBytes: number,
  ) {
    this.isBinding = !connection.quirks.avoidsBinding;
    this.readers = shapes.map((shape, index) => {
      const bytes = fixedBytes(shape.type);
      if (bytes) return this.structureReader(index + 1, shape, bytes);
      // Drivers need allow SQLGetData only after the last bound column.
      this.isBinding = false;
      const { cType } = shape.type;
      // ODBC has no pieces of a number or a date.
      const isCut = pieceBytes > 0 && ['text', 'binary'].includes(columns[index]!.kind);
      return () => {
        const value = isCut
          ? readInPieces(statement, index + 1, cType, unitBytes(shape), pieceBytes)
          : readWholeValue(statement, index + 1, cType, unitBytes(shape));
        if (value && cType === CType.WCHAR && connection.quirks.misreadsWideData) refuseMisreadValue(value);
        return value && decodeValue(value, shape, columns[index]);
      };
    });
  }

  fetch(wantedRows = BLOCK_ROWS): RowBlock | null {
    if (this.failure) throw this.failure;
    const rows: Cell[][] = [];
    const deadline = Date.now() + BLOCK_MILLISECONDS;
    try {
      for (let bytes = 0; bytes < BLOCK_BYTES && this.nextRow();) {
        const row = this.readers.map((read) => read());
        for (const cell of row) bytes += cell?.length ?? 0;
        if (rows.push(row) >= wantedRows || Date.now() > deadline) break;
      }
    } catch (error) {
      this.failure = error;
      if (rows.length === 0) throw error;
    }
    return rows.length > 0 ? blockFromRows(rows, this.readers.length) : null;
  }

  release(): void {
    this.statement.attempt('SQLFreeStmt', FreeOption.UNBIND);
  }

  private nextRow(): boolean {
    if (this.isExhausted) return false;
    const call = this.connection.quirks.cancelsFetch ? 'run' : 'call';
    this.isExhausted = this.statement[call]('SQLFetch') === ReturnCode.NO_DATA;
    throwIfCancelled();
    return !this.isExhausted;
  }

  private structureReader(column: number, shape: CShape, bytes: number): () => Cell {
    const { statement, isBinding } = this;
    // A driver under test may write a larger type than it was asked for.
    const [buffer, indicator] = [allocate(bytes + 64), allocate(8)];
    statement.retained.set(`column ${column}`, [buffer, indicator]);
    let { cType } = shape.type;
    try {
      if (isBinding) statement.call('SQLBindCol', column, cType, buffer, bytes, indicator);
      if (describeShape(statement, Descriptor.ROW, column, shape, isBinding ? buffer : null))
        cType = ARD_TYPE;
    } catch (error) {
      throw reworded(error, () => `The driver refused column ${column} as ${shape.type.name}.`);
    }
    return () => {
      if (!isBinding) statement.call('SQLGetData', column, cType, buffer, bytes, indicator);
      const cell = readLength(indicator) === Indicator.NULL_DATA ? null : decodeValue(buffer, shape);
      // Drivers write only the fields that they use, and MariaDB's leaves a bit's indicator as it was.
      buffer.fill(0);
      indicator.fill(0);
      return cell;
    };
  }
}

/** Also changes `columns` to say what the cells now hold. */
export function createReader(
  statement: StatementHandle,
  columns: Column[],
  connection: OpenConnection,
  { rebinds, columnTypes, pieceBytes }: Reading,
): ResultReader {
  const { textCType, quirks } = connection;
  const targets = columns.map((column, index): SizedType | undefined => {
    const named = scriptTypes.find(({ sqlType }) => sqlType === column.sqlType);
    const type = reboundType(rebinds, named?.isSqlOnly ? named : typeOfColumn(column));
    return columnTypes.get(index + 1) ?? (type && { type });
  });
  if (pieceBytes === 0 && !targets.some(Boolean)) return new Cursor(statement, columns, textCType, quirks);

  const shapes = planFetch(columns, textCType, quirks).cTypes.map((usual, index) => {
    const column = columns[index]!;
    const wanted = quirks.rawBitText && column.sqlType === SqlType.BIT ? SqlType.BIT : usual;
    const target = targets[index] ?? { type: scriptTypes.find(({ cType }) => cType === wanted)! };
    return { ...shapeOf(target, column), recoding: recodingOf(target.type, connection) };
  });
  const reader = new ReboundReader(statement, connection, columns, shapes, pieceBytes);
  targets.forEach((target, index) => {
    if (!target) return;
    const { sqlType, layout, name } = target.type;
    const unsigned = layout.kind === 'integer' && !layout.signed;
    const typeName = `${columns[index]!.typeName} as ${name}`.trim();
    columns[index] = { ...columns[index]!, sqlType, kind: valueKind(sqlType), unsigned, typeName };
  });
  return reader;
}
