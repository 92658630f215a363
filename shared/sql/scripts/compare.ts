import { WorkbenchError } from '../../base/errors';
import { cellText } from '../../values/cell-text';
import { type Decimal, parseDecimal } from '../../values/decimal';
import { compareFields, parseInterval, parseMoment } from './temporal';
import type { Layout } from './types';
import { describeValue, isNumberType, parseBytes, parseGuid, type Value } from './values';

export const OPERATORS = ['=', '<>', '<', '<=', '>', '>='] as const;
export type Operator = (typeof OPERATORS)[number];

/** By code point, as UTF-8 bytes sort. */
function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function compareDecimals(a: Decimal, b: Decimal): number {
  const signOf = ({ digits, negative }: Decimal): number => (digits === '' ? 0 : negative ? -1 : 1);
  return signOf(a) - signOf(b) || signOf(a) * (a.point - b.point || compareText(a.digits, b.digits));
}

function compareParsed<T>(
  texts: string[],
  parse: (text: string) => T | undefined,
  compare: (a: T, b: T) => number,
): number | undefined {
  const [a, b] = texts.map((text) => parse(text.trim()));
  return a === undefined || b === undefined ? undefined : compare(a, b);
}

function compareAs(layout: Layout, texts: string[]): number | undefined {
  switch (layout.kind) {
    case 'text':
      return compareText(texts[0]!, texts[1]!);
    case 'binary':
      return compareParsed(texts, parseBytes, (a, b) => compareText(cellText(a), cellText(b)));
    case 'guid':
      return compareParsed(texts, parseGuid, compareText);
    case 'interval':
      return compareParsed(texts, (text) => parseInterval(text, layout), compareFields);
    case 'date':
    case 'time':
    case 'timestamp':
      return compareParsed(texts, parseMoment, compareFields);
    default:
      return compareParsed(
        texts,
        (text) => parseDecimal(text.replace(/Infinity$/, '1e99999')),
        compareDecimals,
      );
  }
}

/**
 * Text takes the kind of the other side, so that a number which a driver sent as text is still a number.
 * NULL equals only NULL and has no order, so that `<>` catches a value that went missing.
 */
export function holds(left: Value, operator: Operator, right: Value): boolean {
  if (left.cell === null || right.cell === null) {
    return left.cell === right.cell ? operator.includes('=') : operator === '<>';
  }
  const texts = [cellText(left.cell), cellText(right.cell)];
  const isLoose =
    left.type.layout.kind === 'text' || (isNumberType(left.type) && right.type.layout.kind !== 'text');
  const order = texts[0] === texts[1] ? 0 : compareAs((isLoose ? right : left).type.layout, texts);
  if (order !== undefined) return operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
  if (operator === '=' || operator === '<>') return operator === '<>';
  throw new WorkbenchError(
    'data',
    `${describeValue(left)} and ${describeValue(right)} cannot be put in order.`,
  );
}
