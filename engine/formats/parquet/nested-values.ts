import type { SchemaTree } from 'hyparquet';
import { assembleNested } from 'hyparquet/src/assemble.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { jsonValue } from '../../../shared/formats/json';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell, Column } from '../../../shared/values/column';
import { storedType, type StoredType } from './parquet-values';

/** A value inside a list, a map or a struct. */
class Leaf {
  constructor(
    readonly cell: NonNullable<Cell>,
    readonly column: Column,
  ) {}

  /** As the key of a map. */
  toString(): string {
    return cellText(this.cell);
  }
}

function withLeaves(stored: unknown, type: StoredType): unknown {
  if (Array.isArray(stored)) return stored.map((item) => withLeaves(item, type));
  return stored === null || stored === undefined ? stored : new Leaf(type.read(stored as never), type.column);
}

function jsonText(value: unknown): string {
  if (value instanceof Leaf) return jsonValue(value.cell, value.column);
  if (value === null || value === undefined) return 'null';
  if (Array.isArray(value)) return `[${value.map(jsonText).join(',')}]`;
  return `{${Object.entries(value)
    .map(([key, member]) => `${JSON.stringify(key)}:${jsonText(member)}`)
    .join(',')}}`;
}

/** The rows of a nested column as JSON text, from the stored values of each of its leaves. */
export function nestedTexts(tree: SchemaTree, leaves: [SchemaTree, unknown[]][]): Cell[] {
  const parts = new Map(
    leaves.map(([{ path, element }, stored]) => [
      path.join('.'),
      withLeaves(stored, storedType(element)) as unknown[],
    ]),
  );
  assembleNested(parts, tree, DEFAULT_PARSERS);
  return parts
    .get(tree.path.join('.'))!
    .map((value) => (value === null || value === undefined ? null : jsonText(value)));
}
