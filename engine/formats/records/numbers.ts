export type DecimalSymbol = '.' | ',';

export interface NumberStyle {
  decimalSymbol: DecimalSymbol;
  /** The column is known to hold numbers, so `007` and `+45` are numbers too. */
  isDeclared: boolean;
  currencySymbol?: string;
}

function pattern(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?<group>[${group} '’\\u00A0\\u202F\\u2009])\\d{3}(?:\\k<group>\\d{3})*`;
  const lakhs = `[1-9]\\d?(?:${group === ',' ? ',' : '(?!)'}\\d\\d)+,\\d{3}`;
  return new RegExp(
    `^(?<before>[-+−(]?)(?<whole>\\d+|${grouped}|${lakhs})?(?:[${decimal}](?<fraction>\\d+))?` +
      `(?<exponent>[eE][-+]?\\d{1,3})?(?<after>[-+−)]?)$`,
  );
}

const patterns = { '.': pattern('.', ','), ',': pattern(',', '.') };

/** Above the widest exact type of any database, which is PostgreSQL's. */
const MAX_NUMBER_LENGTH = 1000;

const CURRENCY = String.raw`(?:US|[ACR]|AU|CA|NZ|HK|MX)?\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|DKK|NOK|SEK|PLN|CZK|INR|CNY|[kK]r\.?|zł|Kč`;
const leadingCurrency = new RegExp(`^([-+−(]?)\\s*(${CURRENCY})(?:(?<=\\p{Sc})\\s*|\\s+)(.+)$`, 'u');
const trailingCurrency = new RegExp(`^(.*?[-\\d)])\\s*(${CURRENCY})([-)]?)$`, 'u');

/** An amount without its currency, which may stand on either side of the sign. */
export function splitCurrency(text: string, given?: string): { bare: string; currency?: string } {
  if (given && text.includes(given)) return { bare: text.replace(given, '').trim(), currency: given };
  if (!/[^-+\d.,]/.test(text) || text.length > 100) return { bare: text };
  const leading = leadingCurrency.exec(text);
  if (leading) return { bare: leading[1]! + leading[3]!, currency: leading[2] };
  const trailing = trailingCurrency.exec(text);
  return trailing ? { bare: trailing[1]! + trailing[3]!, currency: trailing[2] } : { bare: text };
}

/** The number with a point and no grouping, or undefined when the text is none in this style. */
export function readNumber(
  text: string,
  { decimalSymbol, isDeclared, currencySymbol }: NumberStyle,
): string | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  const { bare, currency } = splitCurrency(text, currencySymbol);
  // Excel's accounting format writes a zero as a dash.
  if (currency && bare === '-') return '0';
  const isAmount = isDeclared || currency !== undefined;
  const tight = isAmount ? bare.replace(/^([-(])\s+|\s+(?=[-)]$)/g, '$1') : bare.replace(/ -$/, '-');
  // Db2 and Fortran end a whole number with its point. Elsewhere, 5. is the fifth.
  const hasBarePoint = isDeclared && tight.endsWith(decimalSymbol) && /^[-+]?\d+.$/.test(tight);
  const parts = patterns[decimalSymbol].exec(hasBarePoint ? tight.slice(0, -1) : tight)?.groups;
  if (!parts || (parts.whole ?? parts.fraction) === undefined) return undefined;
  const { before = '', whole = '', fraction, exponent = '', after = '' } = parts;
  // Accounts write a debit as (1.50) or 1.50-.
  if ((before === '(') !== (after === ')') || (after !== '' && after !== ')' && before !== ''))
    return undefined;
  // Codes and telephone numbers: 007, +4512345678, 12E3, 65+.
  const isCode =
    /^0\d/.test(whole) || (!fraction && (before === '+' || after === '+' || /^e\d/i.test(exponent)));
  if (isCode && !isAmount) return undefined;
  const digits = whole.replace(/\D/g, '').replace(/^0+/, '') || '0';
  const sign = /[-−(]/.test(before + after) ? '-' : '';
  return `${sign}${digits}${fraction ? `.${fraction}` : ''}${exponent}`;
}
