import { WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { statementsIn } from '../../../shared/sql/analysis/syntax';
import { tokenize } from '../../../shared/sql/scanner';
import { splitScript } from '../../../shared/sql/split';
import { isTemporal } from '../../../shared/values/column-type';
import { isNumericKind } from '../../../shared/values/types';
import { isDate } from '../../../shared/values/value-shapes';
import type { FileColumn } from '../../formats/file-table';
import { excerpt } from '../../formats/remarks';
import { DOUBLE_DIGITS, FILE_DIALECT, hasFractions } from '../file-engines/file-engine';
import { comparisonFault, needsNumbers, needsTruths, patternFault, type Literal } from './comparisons';
import { StatementScope, type Term } from './terms';

const ARITHMETIC = /^[-+*/%]$/;
const ORDERING = /^([<>]=?|between)$/;
const COMPARISON = /^([<>!=]?=|<>?|>|is|between|in|like|glob)$/;
const SUMS = /^(sum|total|avg)$/;
const NUMBER_CALLS = /^(sum|total|avg|round|abs|ceil|floor)$/;
const DATE_CALLS = /^(date|datetime|julianday|strftime|unixepoch)$/;

const keyOf = (term: Term | undefined): string => (term?.kind === 'word' ? term.key : '');

function refuse(fault: string | undefined): void {
  if (fault) throw new WorkbenchError('data', fault);
}

/** The operands that the term at `at` is compared with, and by which operator. */
function comparedWith(terms: Term[], at: number): { operator: string; others: Term[] } | undefined {
  const operand = (index: number): Term[] => {
    const start = keyOf(terms[index]) === '-' ? index + 1 : index;
    // Only 2024-04-30, a date without its quotes, stays a literal through what follows it.
    const goesOn =
      keyOf(terms[start + 1]) === '||' ||
      (ARITHMETIC.test(keyOf(terms[start + 1])) && terms[start + 2]?.kind !== 'number');
    return goesOn ? [] : terms.slice(start, start + 1);
  };
  if (keyOf(terms[at - 1]) === 'case' && keyOf(terms[at + 1]) === 'when') {
    // The name END is no keyword here, so the choices reach to the next CASE or the end of the list.
    const end = terms.findIndex((term, other) => other > at && /^(case|else|,|from)$/.test(keyOf(term)));
    const choices = terms.slice(0, end < 0 ? undefined : end);
    const isChoice = (other: number): boolean => other > at && keyOf(terms[other]) === 'when';
    return {
      operator: '=',
      others: choices.flatMap((_, other) => (isChoice(other) ? operand(other + 1) : [])),
    };
  }
  const index = keyOf(terms[at + 1]) === 'not' ? at + 2 : at + 1;
  const operator = keyOf(terms[index]);
  const right = terms[index + 1];
  if (operator === 'in')
    return {
      operator,
      others:
        right?.kind === 'brackets' && keyOf(right.terms[0]) !== 'select'
          ? right.terms.filter((_, item) => operandOfList(right.terms, item))
          : [],
    };
  if (operator === 'between') {
    const and = terms.findIndex((term, other) => other > index && keyOf(term) === 'and');
    return { operator, others: [...operand(index + 1), ...(and < 0 ? [] : operand(and + 1))] };
  }
  if (COMPARISON.test(operator))
    return { operator, others: operand(keyOf(right) === 'not' ? index + 2 : index + 1) };
  const before = keyOf(terms[at - 1]);
  const isWhole = keyOf(terms[at - 3]) !== '||' && !ARITHMETIC.test(keyOf(terms[at - 3]));
  return /^[<>!=]/.test(before) && isWhole && at >= 2
    ? { operator: before, others: [terms[at - 2]!] }
    : undefined;
}

function operandOfList(terms: Term[], at: number): boolean {
  return [terms[at - 1], terms[at + 1]].every((neighbour) => !neighbour || keyOf(neighbour) === ',');
}

function checkDateCall({ call, terms: given }: Term & { kind: 'brackets' }, terms: Term[], at: number): void {
  const place = call === 'strftime' ? 2 : 0;
  const moment = given[place];
  const isForeign =
    moment?.kind === 'string' &&
    operandOfList(given, place) &&
    !/^(-?\d{4}-\d\d-\d\d|\d\d:\d\d|now$|subsec|-?\d+(\.\d+)?$)/i.test(moment.text);
  if (isForeign) refuse(`${call}() cannot read '${moment.text}'. Write a date like '2024-04-30'.`);
  if (call !== 'strftime' || ARITHMETIC.test(keyOf(terms[at - 1]))) return;
  const number = comparedWith(terms, at)?.others.find((other) => other.kind === 'number');
  if (number)
    refuse(
      `strftime() gives text, so comparing it with a number would give a wrong answer. Write cast(strftime(…) as integer).`,
    );
}

class StatementCheck {
  readonly notices = new Set<string>();
  /** Names in double quotes that can only be meant as strings. */
  private readonly strings = new Set<Term>();

  private readonly numbersAsText = new Set<string>();
  private addsUnknownName = false;

  constructor(private readonly scope: StatementScope) {}

  /** A name that could not be traced to its column is added up, and may stand for text. */
  get doubts(): string[] {
    if (!this.addsUnknownName) return [];
    return [...this.numbersAsText].map(
      (name) =>
        `Column ${excerpt(name)} is text. If a subquery passes it on to be added up, only the digits at the start of each value count.`,
    );
  }

  check(terms: Term[], call = ''): void {
    this.addsUnknownName ||=
      SUMS.test(call) &&
      this.scope.hasSubquery &&
      terms.some((term) => term.kind === 'word' && term.key === '');
    terms.forEach((term, at) => term.kind === 'column' && this.checkColumn(term.column, terms, at, call));
    for (const [at, term] of terms.entries()) {
      if (term.kind === 'stray') this.checkStray(term);
      if (term.kind !== 'brackets') continue;
      if (DATE_CALLS.test(term.call)) checkDateCall(term, terms, at);
      // In `sum(iif(paid, amount, 0))`, the column is what is added up.
      const handsOn = /^(iif|coalesce|ifnull|)$/.test(term.call) && operandOfList(terms, at);
      this.check(term.terms, handsOn && NUMBER_CALLS.test(call) ? call : term.call);
    }
  }

  private checkStray(term: Term & { text: string }): void {
    const { text } = term;
    if (!this.strings.has(term) && /\p{L}/u.test(text) && !/%\p{L}/u.test(text)) {
      const names = this.scope.columnNames;
      const hint =
        didYouMean(text, names) ||
        (names.length > 0 ? ` The columns are ${names.slice(0, 30).join(', ')}.` : '');
      refuse(`There is no such column: ${excerpt(text)}.${hint} Text stands in single quotes.`);
    }
    this.notices.add(
      `${excerpt(text)} is no column, so it is taken for text. Text should stand in single quotes.`,
    );
  }

  private checkColumn(column: FileColumn, terms: Term[], at: number, call: string): void {
    if (column.kind === 'text' && column.resembles === 'numbers') this.numbersAsText.add(column.name);
    const neighbours = [keyOf(terms[at - 1]), keyOf(terms[at + 1])];
    if (neighbours.includes('||') || neighbours.includes('->')) return;
    const operators = neighbours.filter((key) => ARITHMETIC.test(key));
    const compared = operators.length === 0 ? comparedWith(terms, at) : undefined;
    if (compared) return this.checkComparison(column, compared.operator, compared.others);

    // In `sum(case when … then amount end)`, too, the column is what is added up.
    const isArgument = operandOfList(terms, at) || /^(distinct|then|else)$/.test(neighbours[0]!);
    const use =
      operators.length > 0
        ? 'arithmetic on it'
        : isArgument && NUMBER_CALLS.test(call)
          ? `${call}() of it`
          : '';
    const name = excerpt(column.name);
    if (column.kind === 'text' && column.resembles !== 'nothing') {
      if (use) refuse(needsNumbers(column, use));
      if (
        neighbours[0] === 'where' &&
        (at === terms.length - 1 || /^(and|or|group|order|limit)$/.test(neighbours[1]!))
      )
        refuse(needsTruths(column));
      if (call === 'cast' && at === 0 && column.resembles === 'numbers')
        this.notices.add(
          `Column ${name} is text. A cast to a number takes only the digits at the start, so 500- is 500 and 1,200 is 1.`,
        );
      if (isArgument && DATE_CALLS.test(call) && column.resembles === 'dates')
        refuse(
          `Column ${name} is text that ${call}() cannot read. Read its dates with --date-format, such as DD/MM/YY.`,
        );
      const isSorted =
        (isArgument && /^(min|max)$/.test(call)) ||
        (neighbours[0] === 'by' && keyOf(terms[at - 2]) === 'order');
      if (isSorted && column.resembles)
        this.notices.add(
          `Column ${name} is text, so it is put in order letter by letter, and not as ${column.resembles}.`,
        );
    } else if (isTemporal(column.kind) && use) {
      refuse(
        `Column ${name} holds ${column.kind}s, so ${use} would give a wrong answer. Use julianday() or date(), as in date(${name}, '+1 day').`,
      );
    } else if (column.isRespelled && at === 0 && /^(substr|substring|instr|replace)$/.test(call)) {
      this.notices.add(
        `${call}() sees the dates of ${name} spelled like 2024-04-30, and not as the file has them.`,
      );
    } else if (hasFractions(column) && operators.includes('%')) {
      this.notices.add(`SQLite's % drops the decimals of ${name} first.`);
    } else if (column.kind === 'decimal' && use) {
      const cancels = SUMS.test(call) || operators.some((key) => /[-+]/.test(key));
      if (cancels || column.size > DOUBLE_DIGITS)
        this.notices.add(
          `SQLite calculates with ${name} in floating point, so the result may be slightly off. For exact decimals, give the file with --attach, or use Local SQL.`,
        );
    }
  }

  private checkComparison(column: FileColumn, operator: string, others: Term[]): void {
    const isOrdering = ORDERING.test(operator);
    if (isOrdering && column.resembles === 'instants')
      this.notices.add(
        `Column ${excerpt(column.name)} is text, so its offsets from UTC do not count in a comparison. Write julianday() around both sides.`,
      );
    for (const other of others) {
      if (/^(true|false)$/.test(keyOf(other)) && column.kind === 'text' && column.resembles !== 'nothing')
        refuse(needsTruths(column));
      if (other.kind === 'column') {
        const isMixed =
          column.kind === 'text' &&
          isOrdering &&
          column.resembles !== 'nothing' &&
          isNumericKind(other.column.kind);
        if (isMixed) refuse(needsNumbers(column, `comparing it with ${excerpt(other.column.name)}`));
        if (column.resembles === 'dates' && isTemporal(other.column.kind))
          refuse(comparisonFault(column, { kind: 'string', text: '' }, true));
      }
      if (other.kind === 'brackets' || other.kind === 'word' || other.kind === 'column') continue;
      const { text } = other;
      if (other.kind === 'stray' && /\p{L}/u.test(text) && (column.kind !== 'text' || isOrdering)) continue;
      if (other.kind === 'stray') this.strings.add(other);
      const literal: Literal = { kind: other.kind === 'number' ? 'number' : 'string', text };
      refuse(
        /like|glob/.test(operator)
          ? patternFault(column, text)
          : comparisonFault(column, literal, isOrdering),
      );
      if (
        isTemporal(column.kind) &&
        column.kind !== 'date' &&
        isDate(text) &&
        /^(<=|>|between)$/.test(operator)
      )
        this.notices.add(
          `'${text}' counts as just before that day's midnight in ${excerpt(column.name)}. To compare whole days, write date(${excerpt(column.name)}).`,
        );
    }
  }
}

/**
 * Refuses SQL to which SQLite would give a wrong answer for these files, and tells where the answer may be inexact.
 * @returns The notices.
 */
export function checkFileSql(
  sql: string,
  columnsOf: (table: string) => readonly FileColumn[] | undefined,
): string[] {
  const statements = splitScript(sql, FILE_DIALECT).pieces.filter(({ kind }) => kind === 'statement');
  const notices = statements.flatMap(({ text }) =>
    [...statementsIn(text, FILE_DIALECT)].flatMap((nodes) => {
      const start = nodes.findIndex(({ key }) => key === 'select' || key === 'with');
      if (start < 0) return [];
      const scope = new StatementScope(nodes.slice(start), columnsOf);
      const check = new StatementCheck(scope);
      check.check(scope.terms());
      return [...check.notices, ...check.doubts];
    }),
  );
  return [...new Set(notices)];
}

export function hasDivision(sql: string): boolean {
  return (
    sql.includes('/') &&
    tokenize(sql, FILE_DIALECT).some(({ kind, start }) => kind === 'symbol' && sql[start] === '/')
  );
}
