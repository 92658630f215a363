export type DecimalSymbol = '.' | ',';

export interface NumberStyle {
  decimalSymbol: DecimalSymbol;
  /** The column is known to hold numbers, so `007`, `+45` and `€ 5` are numbers too. */
  isDeclared: boolean;
  currencySymbol?: string;
}

function pattern(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?<group>[${group} '’\\u00A0\\u202F\\u2009])\\d{3}(?:\\k<group>\\d{3})*`;
  const lakhs = `[1-9]\\d?(?:${group === ',' ? ',' : '(?!)'}\\d\\d)+,\\d{3}`;
  return new RegExp(
    `^(?<before>[-+−(]?)(?<whole>\\d+|${grouped}|${lakhs})?(?:[${decimal}](?<fraction>\\d+))?` +
      `(?<exponent>[eE][-+]?\\d{1,3})?(?<after>[-)]?)$`,
  );
}

const patterns = { '.': pattern('.', ','), ',': pattern(',', '.') };

/** Above the widest exact type of any database, which is PostgreSQL's. */
const MAX_NUMBER_LENGTH = 1000;

/** The number with a point and no grouping, or undefined when the text is none in this style. */
export function readNumber(
  text: string,
  { decimalSymbol, isDeclared, currencySymbol }: NumberStyle,
): string | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  const bare = isDeclared
    ? text
        .replace(currencySymbol ?? '', '')
        .replace(/\p{Sc}/u, '')
        .trim()
        .replace(/^([-(])\s+|\s+(?=[-)]$)/g, '$1')
    : text;
  const parts = patterns[decimalSymbol].exec(bare)?.groups;
  if (!parts || (parts.whole ?? parts.fraction) === undefined) return undefined;
  const { before = '', whole = '', fraction, exponent = '', after = '' } = parts;
  // Accounts write a debit as (1.50) or 1.50-.
  if ((before === '(') !== (after === ')') || (after === '-' && before !== '')) return undefined;
  // Codes, telephone numbers and footnotes: 007, +4512345678, 12E3, (1).
  const isCode =
    /^0\d/.test(whole) || (!fraction && (before === '+' || after !== '' || /^e\d/i.test(exponent)));
  if (isCode && !isDeclared) return undefined;
  const digits = whole.replace(/\D/g, '').replace(/^0+/, '') || '0';
  const sign = after !== '' || before === '-' || before === '−' ? '-' : '';
  return `${sign}${digits}${fraction ? `.${fraction}` : ''}${exponent}`;
}
