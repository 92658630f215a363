// COPY … FROM stdin, whose protocol no ODBC driver speaks. Its rows become INSERT statements.
import { WorkbenchError } from '../../base/errors';
import { type DialectName, dialects } from '../../dialects';
import { literal } from '../literals';
import { endOfLine } from '../scanner';

const copyHead = /^copy\s+([^]*?)\s*\bfrom\s+stdin\s*$/i;
const escapedLetters: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const byteEscapes = /(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\([^])/g;
const STATEMENT_CHARACTERS = 500_000;
const STATEMENT_ROWS = 1000;

export function inlineRowsProblem(sql: string): string | undefined {
  return copyHead.test(sql)
    ? undefined
    : 'Only the default text form of COPY … FROM stdin can be loaded, as pg_dump writes it. Remove its options, or use psql.';
}

function valueOf(field: string): string | null {
  if (field === '\\N') return null;
  return field.replace(byteEscapes, (run, letter?: string) => {
    if (letter !== undefined) return escapedLetters[letter] ?? letter;
    const codes = run
      .split('\\')
      .slice(1)
      .map((code) => (code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8)));
    if (!codes.includes(0))
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(codes));
    throw new Error('it holds a NUL');
  });
}

export interface RowInsert {
  sql: string;
  /** Counted from 1 within the block. */
  firstRow: number;
  rowCount: number;
}

/** The table of a COPY that lists no columns. */
export function tableWithoutColumns(copy: string): string | undefined {
  const target = copyHead.exec(copy)![1]!;
  return target.endsWith(')') ? undefined : target;
}

/** A table may have no column that takes a value. Each of its rows is then an empty line. */
function* insertsOfDefaults(table: string, data: string): Generator<RowInsert> {
  for (const [index, line] of data.split(/\r?\n/).slice(0, -1).entries()) {
    if (line)
      throw new WorkbenchError(
        'data',
        `Row ${index + 1} of this COPY has a value, but ${table} has no column for it.`,
      );
    yield { sql: `INSERT INTO ${table} DEFAULT VALUES`, firstRow: index + 1, rowCount: 1 };
  }
}

/**
 * Every value is an untyped literal, which the server reads just as COPY would.
 * @param columns For a COPY that lists none. Without a list, INSERT would fill a short row with defaults.
 */
export function* insertsFor(
  copy: string,
  data: string,
  dialect: DialectName,
  columns?: string[],
): Generator<RowInsert> {
  const target = copyHead.exec(copy)![1]!;
  if (columns?.length === 0) return yield* insertsOfDefaults(target, data);
  const list = columns ? ` (${columns.join(', ')})` : '';
  const head = `INSERT INTO ${target}${list} ${dialects[dialect].write.counterOverride} VALUES `;
  let [rows, characters, firstRow] = [[] as string[], 0, 1];
  for (let start = 0; start < data.length;) {
    const end = endOfLine(data, start);
    try {
      // A tab may also be escaped as it is.
      const fields = data
        .slice(start, end)
        .replace(/\\[^]/g, (pair) => (pair === '\\\t' ? '\\t' : pair))
        .split('\t');
      rows.push(`(${fields.map((field) => literal(valueOf(field), 'text', dialect)).join(',')})`);
    } catch {
      throw new WorkbenchError(
        'data',
        `Row ${firstRow + rows.length} of this COPY has an escape that is not UTF-8 text.`,
      );
    }
    characters += end - start;
    start = end + (data.startsWith('\r\n', end) ? 2 : 1);
    if (start < data.length && rows.length < STATEMENT_ROWS && characters < STATEMENT_CHARACTERS) continue;
    yield { sql: head + rows.join(','), firstRow, rowCount: rows.length };
    [rows, characters, firstRow] = [[], 0, firstRow + rows.length];
  }
}
