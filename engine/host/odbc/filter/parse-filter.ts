// Reads `SELECT … FROM table WHERE …`, for a driver that runs nothing more than that and may ignore the WHERE.
import { WorkbenchError } from '../../../../shared/base/errors';
import type { DialectName } from '../../../../shared/dialects';
import { tokenize, type Token } from '../../../../shared/sql/scanner';
import type { Cell } from '../../../../shared/values/column';
import { excerpt } from '../../../../shared/values/value-error';

export type Operand = { column: string } | { value: Cell };
export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=' | 'like';
export type Condition =
  | { kind: 'and' | 'or'; parts: Condition[] }
  | { kind: 'not'; of: Condition }
  | { kind: 'null'; of: Operand }
  | { kind: 'compare'; how: Comparison; left: Operand; right: Operand };

export interface Filter {
  /** Gives the columns to show, and then those that only the condition needs. */
  unfiltered: string;
  shown: 'all' | 'count' | number;
  condition: Condition;
  limit: number;
}

const MAX_NESTING = 200;
const NUMBER = /-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?(?!\w)/iy;
const COMPARISON = /<=|>=|<>|!=|[=<>]/y;
const DATE = /#([^#]*)#|\{\s*(?:d|ts)\s*'([^']*)'\s*\}/iy;

class ConditionReader {
  /** By name in lower case, as written. */
  readonly columns = new Map<string, string>();
  private depth = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly sql: string,
    private readonly values: Cell[],
  ) {}

  /** The condition, and the LIMIT after it. */
  readAll(): { condition: Condition; limit: number } {
    const condition = this.list('or');
    const limit = this.take('limit') ? Number(this.match(NUMBER)?.[0] ?? this.refuse()) : Infinity;
    this.take(';');
    return this.tokens.length > 0 ? this.refuse() : { condition, limit };
  }

  private list(kind: 'and' | 'or'): Condition {
    const parts: Condition[] = [];
    do parts.push(kind === 'or' ? this.list('and') : this.term());
    while (this.take(kind));
    return { kind, parts };
  }

  private term(): Condition {
    if (++this.depth > MAX_NESTING)
      throw new WorkbenchError('data', `A condition may be nested ${MAX_NESTING} deep.`);
    const term = this.take('not')
      ? { kind: 'not' as const, of: this.term() }
      : this.take('(')
        ? this.closed(this.list('or'))
        : this.test();
    this.depth--;
    return term;
  }

  private test(): Condition {
    const left = this.operand();
    const compare = (how: string): Condition => ({
      kind: 'compare',
      how: how as Comparison,
      left,
      right: this.operand(),
    });
    const sign = this.match(COMPARISON)?.[0];
    if (sign) return compare(sign === '!=' ? '<>' : sign);
    const isNullTest = this.take('is');
    const negates = this.take('not');
    let test: Condition;
    if (isNullTest) test = this.take('null') ? { kind: 'null', of: left } : this.refuse();
    else if (this.take('like') || this.take('ilike')) test = compare('like');
    else if (this.take('between'))
      test = { kind: 'and', parts: [compare('>='), this.take('and') ? compare('<=') : this.refuse()] };
    else if (this.take('in') && this.take('(')) {
      const parts = [compare('=')];
      while (this.take(',')) parts.push(compare('='));
      test = this.closed({ kind: 'or', parts });
    } else return this.refuse();
    return negates ? { kind: 'not', of: test } : test;
  }

  private operand(): Operand {
    const literal = this.match(NUMBER) ?? this.match(DATE);
    if (literal) return { value: /^[#{]/.test(literal[0]) ? (literal[1] ?? literal[2]!) : literal[0] };
    for (const [word, value] of [
      ['null', null],
      ['true', '1'],
      ['false', '0'],
    ] as const)
      if (this.take(word)) return { value };
    if (this.values.length > 0 && this.take('?')) return { value: this.values.shift()! };
    const [token, next] = this.tokens;
    if (
      !token ||
      token.kind === 'symbol' ||
      token.isUnclosed ||
      /[(.]/.test(this.sql[next?.start ?? -1] ?? '')
    )
      return this.refuse();
    const text = this.sql.slice(token.start, this.tokens.shift()!.end);
    if (token.kind === 'string') return { value: text.slice(1, -1).replaceAll("''", "'") };
    const column = bareName(text);
    this.columns.set(column, text);
    return { column };
  }

  private closed(condition: Condition): Condition {
    return this.take(')') ? condition : this.refuse();
  }

  private take(word: string): boolean {
    const [token] = this.tokens;
    return !!token && this.sql.slice(token.start, token.end).toLowerCase() === word && !!this.tokens.shift();
  }

  /** For what the scanner gives as several tokens. */
  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.tokens[0]?.start ?? this.sql.length;
    const found = pattern.exec(this.sql);
    while (found && this.tokens[0] && this.tokens[0].start < pattern.lastIndex) this.tokens.shift();
    return found;
  }

  private refuse(): never {
    const place = this.tokens[0] ? `at ${excerpt(this.sql.slice(this.tokens[0].start))}` : 'to its end';
    throw new WorkbenchError(
      'unsupported',
      `The condition cannot be read ${place}. Through this driver, WHERE takes comparisons, LIKE, IN, BETWEEN and IS NULL. For more SQL, use --attach or Local SQL.`,
    );
  }
}

const bareName = (text: string): string => text.replace(/^["[`](.*).$/s, '$1').toLowerCase();

/** Undefined for a statement without WHERE, which the driver may run as it is. */
export function parseFilter(sql: string, dialect: DialectName, values: Cell[]): Filter | undefined {
  const tokens = tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment');
  const texts = tokens.map(({ start, end }) => sql.slice(start, end));
  const words = texts.map((text) => text.toLowerCase());
  const [from, where] = [words.indexOf('from'), words.indexOf('where')];
  if (words[0] !== 'select' || from < 0 || where < from) return undefined;
  const reader = new ConditionReader(tokens.slice(where + 1), sql, [...values]);
  const { condition, limit } = reader.readAll();
  const hasTop = words[1] === 'top' && /^\d+$/.test(words[2]!);
  const list = texts.slice(hasTop ? 3 : 1, from);
  const listed = list.filter((text) => text !== ',');
  const whole = list.join('').toLowerCase();
  const shown = whole === '*' ? 'all' : whole === 'count(*)' ? 'count' : listed.length;
  const needed = [...reader.columns].filter(
    ([name]) => shown === 'count' || !listed.map(bareName).includes(name),
  );
  const selected = [
    ...(shown === 'count' ? [] : [list.join(' ')]),
    ...(shown === 'all' ? [] : needed.map(([, text]) => text)),
  ];
  return {
    unfiltered: `SELECT ${selected.join(', ') || '*'} FROM ${sql.slice(tokens[from]!.end, tokens[where]!.start).trim()}`,
    shown,
    condition,
    limit: Math.min(limit, hasTop ? Number(words[2]) : Infinity),
  };
}
