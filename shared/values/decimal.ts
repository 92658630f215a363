/** An exact number: ±0.`digits` × 10^`point`. `digits` has no zero at either end, and is empty for zero. */
export interface Decimal {
  negative: boolean;
  digits: string;
  point: number;
}

// Five digits of exponent cover every database's numbers and keep the written-out form small.
const numberPattern = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,5}))?$/i;

export function isNumber(text: string): boolean {
  return numberPattern.test(text);
}

export function parseDecimal(text: string): Decimal | undefined {
  const match = numberPattern.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const all = whole + fraction;
  let first = 0;
  let end = all.length;
  while (first < end && all[first] === '0') first++;
  while (end > first && all[end - 1] === '0') end--;
  if (first === end) return { negative: false, digits: '', point: 0 };
  return {
    negative: sign === '-',
    digits: all.slice(first, end),
    point: whole.length - first + Number(exponent),
  };
}

export function wholeDigits({ point }: Decimal): number {
  return Math.max(point, 0);
}

export function fractionDigits({ digits, point }: Decimal): number {
  return Math.max(digits.length - point, 0);
}

/** The number × 10^`scale`, with a half rounded away from zero as SQL does. */
export function scaledInteger({ negative, digits, point }: Decimal, scale: number): bigint {
  const length = point + scale;
  if (length < 0) return 0n;
  const magnitude =
    BigInt(digits.slice(0, length).padEnd(length, '0')) + ((digits[length] ?? '0') >= '5' ? 1n : 0n);
  return negative ? -magnitude : magnitude;
}

/** Written out without an exponent, with exactly `scale` decimals. */
export function toFixed(number: Decimal, scale = fractionDigits(number)): string {
  const scaled = scaledInteger(number, scale);
  const digits = String(scaled < 0n ? -scaled : scaled).padStart(scale + 1, '0');
  return (
    (scaled < 0n ? '-' : '') + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits)
  );
}

/** Whether the shortest spelling of `binary` is this very number. */
export function isSpelledAs(number: Decimal, binary: number): boolean {
  const other = parseDecimal(String(binary));
  return other?.digits === number.digits && other.point === number.point;
}
