import type { ColumnDefinition } from 'odbc';
import type { Cell, Column } from '../../../shared/values/column';
import { valueKind } from '../../../shared/values/types';
import type { Parameter } from '../../base/wire/session';

export type PackageValue = string | number | bigint | ArrayBuffer | null;

export function toColumn(column: ColumnDefinition): Column {
  return {
    name: column.name,
    sqlType: column.dataType,
    typeName: '',
    size: Math.max(column.columnSize, 0),
    decimalDigits: column.decimalDigits,
    nullable: column.nullable,
    unsigned: false,
    kind: valueKind(column.dataType),
  };
}

/** A number shows as JavaScript prints it: what the package lost stays lost. */
export function toCell(value: PackageValue): Cell {
  if (value === null) return null;
  return typeof value === 'object' ? new Uint8Array(value) : String(value);
}

/** The package takes no declared types; it asks the driver. Its own typings omit null and Buffer. */
export function toPackageParameters(parameters: readonly Parameter[]): string[] {
  return parameters.map((parameter) => {
    const isCell = parameter === null || typeof parameter === 'string' || parameter instanceof Uint8Array;
    const cell = isCell ? parameter : parameter.value;
    return cell instanceof Uint8Array ? Buffer.from(cell) : cell;
  }) as string[];
}
