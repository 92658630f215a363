import type { DialectName } from '../dialects';
import type { Cell } from '../values/column';
import { isNumber, parseDecimal } from '../values/decimal';
import { toHex } from '../values/hex';
import type { ValueKind } from '../values/types';
import { isDate, specialNumber, timeDigits, timestampDigits } from '../values/value-shapes';

/** Longer chains of `||` pass SQLite's limit on the depth of an expression. */
const MAX_CHAIN = 50;
/** Oracle takes 4,000 bytes in a literal, and a character may need four. */
const ORACLE_PIECE = /[^]{1,1000}/gu;
const SQL_SERVER_SHORT_TEXT = 4000;

const backslashEscapes: Record<string, string> = {
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\0': '\\0',
};

/** Text made safe to stand between single quotes that someone else writes. */
export function escapeText(text: string, dialect: DialectName): string {
  const doubled = text.replaceAll("'", "''");
  return dialect === 'mysql' ? withBackslashEscapes(doubled) : doubled;
}

function withBackslashEscapes(text: string): string {
  return text.replace(/[\\\n\r\0]/g, (character) => backslashEscapes[character]!);
}

/** Line ends are spelled out where the dialect can, since editors and clipboards change them. */
function textLiteral(text: string, dialect: DialectName): string {
  switch (dialect) {
    case 'ansi':
      return `'${escapeText(text.replaceAll('\0', '\uFFFD'), dialect)}'`;
    case 'mysql':
      return `'${escapeText(text, dialect)}'`;
    case 'postgresql': {
      const escaped = escapeText(text.replaceAll('\0', '\uFFFD'), dialect);
      return /[\\\n\r]/.test(text) ? `E'${withBackslashEscapes(escaped)}'` : `'${escaped}'`;
    }
    case 'sqlite':
      return chain(pieces(text, "'", 'char'), ' || ');
    case 'sqlserver': {
      const parts = pieces(text, "N'", 'NCHAR');
      const wouldBeCut = parts.length > 1 && text.length > SQL_SERVER_SHORT_TEXT;
      return (wouldBeCut ? ["CAST(N'' AS nvarchar(max))", ...parts] : parts).join(' + ');
    }
    case 'oracle': {
      const chunks = (text.match(ORACLE_PIECE) ?? ['']).map((part) =>
        chain(pieces(part, "'", 'CHR'), ' || '),
      );
      return chunks.length > 1 ? chunks.map((chunk) => `TO_CLOB(${chunk})`).join(' || ') : chunks[0]!;
    }
    case 'db2':
      return chain(pieces(text, "'", 'CHR'), ' || ');
    case 'access':
      return chain(pieces(text, "'", 'Chr'), ' & ');
  }
}

function pieces(text: string, opening: string, characterFunction: string): string[] {
  return (text.match(/[\n\r\0]|[^\n\r\0]+/g) ?? ['']).map((piece) =>
    /^[\n\r\0]/.test(piece)
      ? `${characterFunction}(${piece.charCodeAt(0)})`
      : `${opening}${piece.replaceAll("'", "''")}'`,
  );
}

function chain(parts: string[], operator: string): string {
  if (parts.length <= MAX_CHAIN) return parts.join(operator);
  const groups: string[] = [];
  for (let start = 0; start < parts.length; start += MAX_CHAIN) {
    groups.push(`(${parts.slice(start, start + MAX_CHAIN).join(operator)})`);
  }
  return chain(groups, operator);
}

function binaryLiteral(bytes: Uint8Array, dialect: DialectName): string {
  const hex = toHex(bytes);
  if (dialect === 'postgresql') return `decode('${hex}', 'hex')`;
  if (dialect === 'sqlserver' || dialect === 'access') return `0x${hex}`;
  if (dialect === 'oracle') return `HEXTORAW('${hex}')`;
  return dialect === 'db2' ? `BX'${hex}'` : `X'${hex}'`;
}

function numberLiteral(text: string, kind: ValueKind, dialect: DialectName): string | undefined {
  if (isNumber(text)) {
    // Unquoted, PostgreSQL reads -0 as the integer 0.
    if (dialect === 'postgresql' && /^-0(\.0)?$/.test(text)) return `'${text}'`;
    // SQLite may round the shortest spelling of a double to its neighbour. More digits leave no doubt.
    const isDelicate = dialect === 'sqlite' && kind === 'float' && parseDecimal(text)!.digits.length > 15;
    return isDelicate ? Number(text).toExponential(18) : text;
  }
  const special = specialNumber(text);
  if (!special) return undefined;
  if (dialect === 'postgresql' || dialect === 'oracle') return `'${special}'`;
  return dialect === 'sqlite' && special !== 'NaN' ? special.replace('Infinity', '9e999') : 'NULL';
}

function booleanLiteral(text: string, dialect: DialectName): string | undefined {
  if (text !== '0' && text !== '1') return undefined;
  if (!['ansi', 'postgresql', 'access'].includes(dialect)) return text;
  return text === '1' ? 'TRUE' : 'FALSE';
}

function temporalLiteral(text: string, kind: ValueKind, dialect: DialectName): string | undefined {
  const digits = kind === 'time' ? timeDigits(text) : timestampDigits(text);
  if (digits === undefined) return undefined;
  if (dialect === 'access') return `#${text.replace(/\.\d+$/, '')}#`;
  // With a T, SQL Server reads the date the same way in every language.
  if (dialect === 'sqlserver') return `'${text.replace(' ', 'T')}'`;
  if (dialect !== 'ansi' && (dialect !== 'oracle' || kind === 'time')) return undefined;
  return `${kind === 'time' ? 'TIME' : isDate(text) ? 'DATE' : 'TIMESTAMP'} '${text}'`;
}

/**
 * A value as SQL. One that is not of its `kind` is written as text, so nothing can break out.
 * Where a dialect has no way to write a value (NaN, NUL), the nearest stands in; `valueCheck` reports those.
 */
export function literal(cell: Cell, kind: ValueKind, dialect: DialectName): string {
  if (cell === null) return 'NULL';
  if (typeof cell !== 'string') return binaryLiteral(cell, dialect);
  switch (kind) {
    case 'integer':
    case 'decimal':
    case 'float':
      return numberLiteral(cell, kind, dialect) ?? textLiteral(cell, dialect);
    case 'boolean':
      return booleanLiteral(cell, dialect) ?? textLiteral(cell, dialect);
    case 'date':
    case 'time':
    case 'timestamp':
      return temporalLiteral(cell, kind, dialect) ?? textLiteral(cell, dialect);
    default:
      return textLiteral(cell, dialect);
  }
}
