import type { ResultPage } from '../../../shared/contract/results/result';
import type { Origin } from '../../../shared/dialects/drivers';
import { columnsAsDelivered } from '../../../shared/dialects/drivers/source-columns';
import { cellBytes, type RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import type { SourceColumn } from '../../../shared/values/column-type';
import { toHex } from '../../../shared/values/hex';
import { sqlTypeName } from '../../../shared/values/types';
import { formatBytes } from '../format';

const SHOWN_BINARY_BYTES = 64;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Unicode has a picture for each control character, which keeps it visible and the row one line high. */
function pictureOf(control: string): string {
  if (control === '\n' || control === '\r\n') return '↵';
  return control === '\t' ? '→' : String.fromCharCode(0x2400 + control.charCodeAt(0));
}

/** A value on one line. A shortened one starts with its whole size, where no column edge can hide it. */
export function previewText(page: ResultPage, row: number, column: number, isBinary: boolean): string | null {
  const bytes = cellBytes(page.block, row, column);
  if (bytes === null) return null;
  const length = page.fullLengths[row * page.block.columnCount + column] ?? bytes.length;
  const shown = isBinary ? bytes.subarray(0, SHOWN_BINARY_BYTES) : bytes;
  const text = isBinary ? `0x${toHex(shown)}` : decoder.decode(shown).replace(/\r\n|[^ -\uffff]/g, pictureOf);
  return shown.length < length ? `[${formatBytes(length)}] ${text.replace(/\uFFFD$/, '')}…` : text;
}

export function isNull({ block }: ResultPage, row: number, column: number): boolean {
  return block.ends[row * block.columnCount + column]! < 0;
}

export function lacksTypeName({ typeName }: Column): boolean {
  return typeName === '' || typeName === 'unknown';
}

/** The database's own name for the type, with its size. Only where the driver gives none, ODBC's. */
export function typeLabel(column: SourceColumn): string {
  const { declaredType, typeName, sqlType, kind, size, decimalDigits } = column;
  if (declaredType) return declaredType;
  const name = lacksTypeName(column) ? sqlTypeName(sqlType).replace(/^SQL_(TYPE_)?/, '') : typeName;
  if (size <= 0 || name.includes('(')) return name;
  if (kind === 'decimal' && /dec|num/i.test(name)) return `${name}(${size},${decimalDigits})`;
  return /char|binary|graphic|raw/i.test(name) && !/long/i.test(name) ? `${name}(${size})` : name;
}

/** A result's columns with what is known of their driver. The ODBC type and size stay as it reported them. */
export function describedColumns(
  columns: readonly SourceColumn[],
  origin: Origin,
  firstRows?: RowBlock,
): SourceColumn[] {
  return columnsAsDelivered(columns, origin, firstRows).map((real, index) => ({
    ...columns[index]!,
    kind: real.kind,
    declaredType: typeLabel(real),
    note: real.note,
  }));
}

export function columnDetails(column: SourceColumn): string {
  const facts = [
    `ODBC type ${sqlTypeName(column.sqlType)}`,
    `size ${column.size}`,
    column.unsigned && column.kind === 'integer' && 'unsigned',
    !column.nullable && 'not null',
  ];
  const lines = [column.name, typeLabel(column), facts.filter(Boolean).join(', '), column.note];
  return lines.filter(Boolean).join('\n');
}
