import { isSpelledAs, parseDecimal } from '../../../shared/values/decimal';
import type { NumberStyle } from './numbers';

/** What the values of a column need, when they are read with one decimal symbol. */
export class NumberExtent {
  wholeDigits = 0;
  scale = 0;
  fitsBigint = true;
  hasExponent = false;
  /** False once a value has more digits than a double gives back. */
  fitsDouble = true;
  significantDigits = 0;
  isRespelled = false;
  private leastScale = Infinity;
  /** The most decimals of a value that ends in a zero. */
  private paddedScale = 0;

  constructor(readonly style: NumberStyle) {}

  /** Whether one number may be there both with and without zeros at its end. */
  get hasUnevenZeros(): boolean {
    return this.paddedScale > this.leastScale;
  }

  add(number: string): void {
    const point = number.indexOf('.');
    const whole = (point < 0 ? number.length : point) - (number[0] === '-' ? 1 : 0);
    const scale = point < 0 ? 0 : number.length - point - 1;
    if (whole > this.wholeDigits) this.wholeDigits = whole;
    if (scale > this.scale) this.scale = scale;
    if (scale < this.leastScale && number !== '0') this.leastScale = scale;
    if (scale > this.paddedScale && number.endsWith('0')) this.paddedScale = scale;
  }

  /** A regular expression for plain numbers of at most that length for which `add` would change nothing. */
  familiar(longest: number, takesPoints: boolean): string | undefined {
    const { leastScale, paddedScale, wholeDigits } = this;
    const scale = takesPoints ? this.scale : 0;
    const room = longest - (scale > 0 ? scale + 1 : 0);
    if (leastScale > scale || room < 1) return undefined;
    const whole = (most: number): string => `(?:[1-9]\\d{0,${Math.min(wholeDigits, most) - 1}}|0)`;
    const signed = room > 1 ? `(?:${whole(room)}|-${whole(room - 1)})` : whole(room);
    if (scale === 0) return signed;
    const least = Math.max(leastScale, 1);
    const padded = paddedScale >= least ? `\\d{${least - 1},${paddedScale - 1}}0|` : '';
    return `${signed}(?:\\.(?:${padded}\\d{${least - 1},${scale - 1}}[1-9]))${leastScale === 0 ? '?' : ''}`;
  }

  addUnusual(number: string): void {
    if (/e/i.test(number)) this.hasExponent = true;
    else this.add(number);
    if (/^-?\d{19,}$/.test(number)) this.fitsBigint &&= BigInt.asIntN(64, BigInt(number)) === BigInt(number);
    const exact = parseDecimal(number)!;
    this.significantDigits = Math.max(this.significantDigits, exact.digits.length);
    const binary = Number(number);
    // Seventeen digits are how programs write a double in full.
    const isDouble = exact.digits.length <= 17 && Number.isFinite(binary) && binary !== 0;
    this.fitsDouble &&= isDouble || isSpelledAs(exact, binary);
  }
}
