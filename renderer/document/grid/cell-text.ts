import type { ResultPage } from '../../../shared/contract/results/result';
import { cellBytes } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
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

/** The ODBC type without its prefix, and its size where that says something. */
export function typeLabel({ sqlType, kind, size, decimalDigits }: Column): string {
  const name = sqlTypeName(sqlType).replace(/^SQL_(TYPE_)?/, '');
  if (kind === 'decimal') return `${name}(${size},${decimalDigits})`;
  return size > 0 && /^W?(VAR)?(CHAR|BINARY)$/.test(name) ? `${name}(${size})` : name;
}

export function columnDetails(column: Column): string {
  const facts = [
    sqlTypeName(column.sqlType),
    column.typeName && `the source's ${column.typeName}`,
    `size ${column.size}`,
    column.unsigned && column.kind === 'integer' && 'unsigned',
    !column.nullable && 'not null',
  ];
  return `${column.name}\n${facts.filter(Boolean).join(', ')}`;
}
