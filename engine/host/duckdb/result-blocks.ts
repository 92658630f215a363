import { DuckDBDataChunk, type DuckDBResult, type DuckDBType, DuckDBTypeId } from '@duckdb/node-api';
import duckdb from '@duckdb/node-bindings';
import { LOCAL_DIALECT } from '../../../shared/dialects';
import { readDeclaredType } from '../../../shared/dialects/declared-type';
import { blockFromRows, type RowBlock } from '../../../shared/values/block';
import type { Cell, Column } from '../../../shared/values/column';
import { UNBOUNDED_TEXT } from '../../../shared/values/column-type';
import { spellingOf } from './value-text';
import { INLINE_BYTES, STRING_BYTES } from './vector-layout';

const isPlain = ({ typeId }: DuckDBType): boolean =>
  ![DuckDBTypeId.LIST, DuckDBTypeId.ARRAY, DuckDBTypeId.STRUCT, DuckDBTypeId.MAP].includes(typeId);

export function resultColumns(result: DuckDBResult): Column[] {
  return result.columnTypes().map((type, at) => {
    const typeName = type.toString();
    const held = (isPlain(type) && readDeclaredType(typeName, LOCAL_DIALECT)) || UNBOUNDED_TEXT;
    return { name: result.columnName(at), typeName, nullable: true, ...held };
  });
}

/** As bytes, since decoding them would drop a leading byte-order mark, and they would only be encoded again. */
function stringCells(vector: duckdb.Vector, count: number): Cell[] {
  const data = duckdb.vector_get_data(vector, count * STRING_BYTES);
  const validity: Uint8Array | null = duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8);
  const view = new DataView(data.buffer, data.byteOffset);
  return Array.from({ length: count }, (_, row) => {
    if (validity && !(validity[row >> 3]! & (1 << (row & 7)))) return null;
    const at = row * STRING_BYTES;
    const length = view.getUint32(at, true);
    return length <= INLINE_BYTES
      ? data.subarray(at + 4, at + 4 + length)
      : duckdb.get_data_from_pointer(data.buffer as ArrayBuffer, data.byteOffset + at + 8, length);
  });
}

export function chunkBlock(raw: duckdb.DataChunk, types: readonly DuckDBType[]): RowBlock {
  const chunk = new DuckDBDataChunk(raw);
  const count = chunk.rowCount;
  const rows = Array.from({ length: count }, () => new Array<Cell>(types.length));
  types.forEach(({ typeId }, column) => {
    if (typeId === DuckDBTypeId.VARCHAR || typeId === DuckDBTypeId.BLOB) {
      stringCells(duckdb.data_chunk_get_vector(raw, column), count).forEach(
        (cell, row) => (rows[row]![column] = cell),
      );
      return;
    }
    const [vector, spell] = [chunk.getColumnVector(column), spellingOf(typeId)];
    for (let row = 0; row < count; row++) {
      const value = vector.getItem(row);
      rows[row]![column] = value === null ? null : spell(value);
    }
  });
  const block = blockFromRows(rows, types.length);
  // Its memory is out of the garbage collector's sight.
  duckdb.data_chunk_reset(raw);
  return block;
}
