import {
  DuckDBDataChunk,
  DuckDBTypeId,
  type DuckDBResult,
  type DuckDBType,
  type DuckDBVector,
} from '@duckdb/node-api';
import duckdb from '@duckdb/node-bindings';
import { LOCAL_DIALECT } from '../../../shared/dialects';
import { readDeclaredType } from '../../../shared/dialects/declared-type';
import type { RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { UNBOUNDED_TEXT } from '../../../shared/values/column-type';
import { BlockBuilder } from '../odbc/buffers/block-builder';
import { spellingOf } from './value-text';
import { INLINE_BYTES, STRING_BYTES } from './vector-layout';

const RUN_BYTES = 1 << 20;

const isPlain = ({ typeId }: DuckDBType): boolean =>
  ![DuckDBTypeId.LIST, DuckDBTypeId.ARRAY, DuckDBTypeId.STRUCT, DuckDBTypeId.MAP].includes(typeId);

export function resultColumns(result: DuckDBResult): Column[] {
  return result.columnTypes().map((type, at) => {
    const typeName = type.toString();
    const held = (isPlain(type) && readDeclaredType(typeName, LOCAL_DIALECT)) || UNBOUNDED_TEXT;
    return { name: result.columnName(at), typeName, nullable: true, ...held };
  });
}

type CellWriter = (row: number) => void;

const builder = new BlockBuilder();

/** Copies bytes, since decoding them would drop a leading byte-order mark, and they would only be encoded again. */
function stringWriter(vector: duckdb.Vector, count: number): CellWriter {
  const data = duckdb.vector_get_data(vector, count * STRING_BYTES);
  const validity: Uint8Array | null = duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8);
  const view = new DataView(data.buffer, data.byteOffset);
  const isNull = (row: number): boolean => !!validity && !(validity[row >> 3]! & (1 << (row & 7)));
  const lengthOf = (row: number): number => (isNull(row) ? 0 : view.getUint32(row * STRING_BYTES, true));
  const addressOf = (row: number): number =>
    view.getUint32(row * STRING_BYTES + 8, true) +
    (view.getUint32(row * STRING_BYTES + 12, true) & 0xffff) * 2 ** 32;
  let run: { bytes: Uint8Array; address: number; lastRow: number } | undefined;

  /** Reading through a pointer is slow, so long strings that lie side by side, in either order, are read together. */
  function runFrom(first: number): NonNullable<typeof run> {
    let [lowest, lastRow, low, high] = [first, first, addressOf(first), addressOf(first) + lengthOf(first)];
    for (let row = first + 1; row < count && high - low < RUN_BYTES; lastRow = row++) {
      if (lengthOf(row) <= INLINE_BYTES) continue;
      const start = addressOf(row);
      const end = start + lengthOf(row);
      if (start > high || end < low) break;
      if (start < low) [lowest, low] = [row, start];
      high = Math.max(high, end);
    }
    const pointerAt = data.byteOffset + lowest * STRING_BYTES + 8;
    return {
      bytes: duckdb.get_data_from_pointer(data.buffer as ArrayBuffer, pointerAt, high - low),
      address: low,
      lastRow,
    };
  }

  return (row) => {
    const length = lengthOf(row);
    builder.reserve(1, length);
    if (isNull(row)) return builder.addNull();
    if (length <= INLINE_BYTES) return builder.addWords(view, row * STRING_BYTES + 4, length);
    if (!run || row > run.lastRow) run = runFrom(row);
    const start = addressOf(row) - run.address;
    builder.addBytes(run.bytes.subarray(start, start + length));
  };
}

function valueWriter(vector: DuckDBVector): CellWriter {
  const { spell, isAscii } = spellingOf(vector.type.typeId);
  return (row) => {
    const value = vector.getItem(row);
    const text = value === null ? '' : spell(value);
    builder.reserve(1, text.length * 3);
    if (value === null) builder.addNull();
    else if (isAscii) builder.addAscii(text);
    else builder.addBytes(Buffer.from(text));
  };
}

/** The block is valid until the next one is made. */
export function chunkBlock(raw: duckdb.DataChunk, types: readonly DuckDBType[]): RowBlock {
  const chunk = new DuckDBDataChunk(raw);
  const count = chunk.rowCount;
  const writers = types.map(({ typeId }, column) =>
    typeId === DuckDBTypeId.VARCHAR || typeId === DuckDBTypeId.BLOB
      ? stringWriter(duckdb.data_chunk_get_vector(raw, column), count)
      : valueWriter(chunk.getColumnVector(column)),
  );
  builder.reset();
  for (let row = 0; row < count; row++) for (const write of writers) write(row);
  const block = builder.block(count, types.length);
  // Its memory is out of the garbage collector's sight.
  duckdb.data_chunk_reset(raw);
  return block;
}
