// The SQL of a table's tab. It is written twice from the same code: with marks to be run, and with literals to be read.
import { WorkbenchError } from '../../base/errors';
import { dialects } from '../../dialects';
import type { Browsing } from '../../dialects/browsing';
import { findNamed } from '../../sql/analysis/syntax';
import { literal } from '../../sql/literals';
import { qualifiedName, quoteName, type SqlStyle } from '../../sql/names';
import { tokenize } from '../../sql/scanner';
import type { Cell } from '../../values/column';
import { columnType, UNBOUNDED_TEXT } from '../../values/column-type';
import { isNumber } from '../../values/decimal';
import type { TableColumn, TableDescription } from '../../values/table';
import { SqlType } from '../../values/types';
import { displayName } from '../catalog/objects';
import { declaredKey, type Change, type ChangeSet } from './changes';
import { toCell, valueText, type Value } from './value';

/** Gives what stands for a value of a column in a statement. */
export type Bind = (cell: Cell, column: TableColumn) => string;

export interface RowCondition {
  column: string;
  operator: ColumnOperator;
  value: Value;
  /** The value stands for everything up to this one, which is left out: a day among timestamps. */
  until?: string;
}
export type ColumnOperator = 'contains' | '=' | '<>' | '<' | '<=' | '>' | '>=' | 'is null' | 'is not null';

export interface RowChoice {
  conditions: RowCondition[];
  /** As the user typed it. */
  where: string;
  sort: { column: string; descending: boolean }[];
}

const LIKE_ESCAPE = '!';
/** Some databases take these for wildcards, and others refuse to have them escaped. */
const POSSIBLE_WILDCARDS = /[*[\\]/;

/** A typed condition must stay inside its brackets. */
function checkedWhere(where: string, { dialect }: SqlStyle): string {
  const text = where.replace(/^\s*where\b/i, '').trim();
  const tokens = tokenize(text, dialect);
  const refuse = (cause: string): never => {
    throw new WorkbenchError('data', `The WHERE ${cause}`);
  };
  let depth = 0;
  for (const { kind, start, isUnclosed } of tokens) {
    const symbol = kind === 'symbol' ? text[start] : '';
    if (isUnclosed) refuse('has a quote or a comment that is never closed.');
    if (symbol === ';') refuse('is one condition, and takes no semicolon.');
    if (symbol === '?') refuse('takes no ? marks. Write the value itself.');
    depth += Number(symbol === '(') - Number(symbol === ')');
    if (depth < 0) refuse('closes a bracket that it has not opened.');
  }
  if (depth > 0) refuse('has a bracket that is never closed.');
  return text.slice(0, tokens.findLast(({ kind }) => kind !== 'comment')?.end ?? 0);
}

export class TableStatements {
  readonly table: string;

  constructor(
    private readonly description: TableDescription,
    private readonly style: SqlStyle,
    private readonly bind: Bind = (cell, { kind }) => literal(cell, kind, style.dialect),
  ) {
    this.table = qualifiedName(description.table, style);
  }

  /** The table and its WHERE, to stand after FROM. */
  filtered({ conditions, where }: RowChoice): string {
    const typed = checkedWhere(where, this.style);
    const parts = [
      ...conditions.map((condition) => this.condition(condition)),
      ...(typed ? [`(${typed})`] : []),
    ];
    return parts.length > 0 ? `${this.table} WHERE ${parts.join(' AND ')}` : this.table;
  }

  /** Also with its ORDER BY, which ends in the key so that pages neither overlap nor leave rows out. */
  sorted(choice: RowChoice): string {
    const { sort } = choice;
    const descending = sort.at(-1)?.descending ?? false;
    const rest = declaredKey(this.description).filter((name) => !sort.some(({ column }) => column === name));
    const order = [...sort, ...rest.map((column) => ({ column, descending }))].map(
      (key) => `${this.quoted(this.columnNamed(key.column))}${key.descending ? ' DESC' : ''}`,
    );
    return `${this.filtered(choice)}${order.length > 0 ? ` ORDER BY ${order.join(', ')}` : ''}`;
  }

  matching(values: readonly [string, Value][]): string {
    return values.map(([name, value]) => this.equals(this.columnNamed(name), value)).join(' AND ');
  }

  /** @param found What an UPDATE or DELETE finds its row by. */
  change(change: Change, found: readonly [string, Value][]): string {
    if (change.kind === 'delete') return `DELETE FROM ${this.table} WHERE ${this.matching(found)}`;
    const cells = change.values.map(([name, value]) => {
      const column = this.columnNamed(name);
      return { name: this.quoted(column), value: value === null ? 'NULL' : this.bind(toCell(value), column) };
    });
    if (change.kind === 'update') {
      const list = cells.map(({ name, value }) => `${name} = ${value}`).join(', ');
      return `UPDATE ${this.table} SET ${list} WHERE ${this.matching(found)}`;
    }
    if (cells.length === 0)
      return `INSERT INTO ${this.table} ${this.browsing.defaultRow ?? 'DEFAULT VALUES'}`;
    const listOf = (part: 'name' | 'value'): string => cells.map((cell) => cell[part]).join(', ');
    return `INSERT INTO ${this.table} (${listOf('name')}) VALUES (${listOf('value')})`;
  }

  columnNamed(name: string): TableColumn {
    const { columns, table } = this.description;
    const column = findNamed(columns, { text: name, isQuoted: true }, (each) => each.name);
    if (column) return column;
    throw new WorkbenchError('data', `${displayName(table)} has no column ${name}.`);
  }

  private get browsing(): Browsing {
    return dialects[this.style.dialect].browsing ?? {};
  }

  private quoted({ name }: TableColumn): string {
    return quoteName(name, this.style);
  }

  /** In a column without a type, 7 and '7' look alike and are not equal. */
  private asNumber(column: TableColumn, value: Value): TableColumn | undefined {
    const { unenforced } = dialects[this.style.dialect].types;
    const mayHoldNumbers = column.kind === 'text' && unenforced?.storesText(column.typeName) === false;
    return mayHoldNumbers && typeof value === 'string' && isNumber(value)
      ? { ...column, ...columnType(SqlType.DECIMAL) }
      : undefined;
  }

  private equals(column: TableColumn, value: Value): string {
    const name = this.quoted(column);
    if (value === null) return `${name} IS NULL`;
    const numeric = this.asNumber(column, value);
    const own = this.bind(toCell(value), column);
    return numeric ? `${name} IN (${own}, ${this.bind(toCell(value), numeric)})` : `${name} = ${own}`;
  }

  private condition({ column: columnName, operator, value, until }: RowCondition): string {
    const column = this.columnNamed(columnName);
    const name = this.quoted(column);
    if (operator === 'is null' || operator === 'is not null') return `${name} ${operator.toUpperCase()}`;
    if (operator === 'contains') return this.contains(column, valueText(value ?? ''));
    if (operator === '=' && !until) return this.equals(column, value);
    const compared = (how: string, other: Value = value): string =>
      `${name} ${how} ${this.bind(toCell(other), this.asNumber(column, other) ?? column)}`;
    const ofRange: Partial<Record<ColumnOperator, () => string>> = {
      '=': () => `${compared('>=')} AND ${compared('<', until)}`,
      '<>': () => `(${compared('<')} OR ${compared('>=', until)})`,
      '<=': () => compared('<', until),
      '>': () => compared('>=', until),
    };
    const comparison = (until && ofRange[operator]?.()) || compared(operator);
    // As in any grid, "other than this value" hides only what was asked.
    return operator === '<>' && column.nullable ? `(${comparison} OR ${name} IS NULL)` : comparison;
  }

  private contains(column: TableColumn, part: string): string {
    const asText = {
      ...column,
      ...UNBOUNDED_TEXT,
      ...(column.kind === 'text' && { sqlType: column.sqlType }),
    };
    if (!dialects[this.style.dialect].browsing && POSSIBLE_WILDCARDS.test(part))
      return `{fn LOCATE(${this.bind(part, asText)}, ${this.quoted(column)})} > 0`;
    const {
      like = (name: string, pattern: string): string => `${name} LIKE ${pattern}`,
      moreWildcards = '',
    } = this.browsing;
    const wildcards = `%_${moreWildcards}`;
    const characters = [...part];
    const escapes = characters.some((character) => wildcards.includes(character));
    const special = escapes ? wildcards + LIKE_ESCAPE : '';
    const escaped = characters.map((each) => (special.includes(each) ? LIKE_ESCAPE + each : each)).join('');
    const pattern = this.bind(`%${escaped}%`, asText);
    return `${like(this.quoted(column), pattern)}${escapes ? ` ESCAPE '${LIKE_ESCAPE}'` : ''}`;
  }
}

export function keyValues({ keyColumns }: ChangeSet, change: Change): [string, Value][] {
  return change.kind === 'insert' ? [] : keyColumns.map((name, index) => [name, change.key[index] ?? null]);
}

/** Deletions come first and new rows last, so that a key can pass from one row to another. */
export function inRunningOrder({ changes }: ChangeSet): Change[] {
  return (['delete', 'update', 'insert'] as const).flatMap((kind) =>
    changes.filter((change) => change.kind === kind),
  );
}
