import { fractionDigits, parseDecimal, scaledInteger, toFixed } from './decimal';
import { specialNumber } from './value-shapes';

/** Digits that an average gets beyond those of its values, before it is called rounded. */
const EXTRA_AVERAGE_DIGITS = 10;

export interface SumFigures {
  count: number;
  sum: string;
  average: string;
  isAverageRounded: boolean;
}

function written(scaled: bigint, scale: number): string {
  return toFixed(parseDecimal(`${scaled}e-${scale}`)!, scale);
}

/** Adds numbers of any length without rounding. The sum has as many decimals as the longest of them. */
export class ExactSum {
  count = 0;
  /** By number of decimals, so that one very small number does not make every addition long. */
  private readonly sums = new Map<number, bigint>();
  private special: number | undefined;

  /** False if the text is no number. */
  add(text: string): boolean {
    const number = parseDecimal(text);
    const special = number ? undefined : specialNumber(text);
    if (special) this.special = (this.special ?? 0) + Number(special);
    else if (!number) return false;
    else {
      const scale = Math.max(fractionDigits(number), /\.(\d*)$/.exec(text)?.[1]?.length ?? 0);
      this.sums.set(scale, (this.sums.get(scale) ?? 0n) + scaledInteger(number, scale));
    }
    this.count++;
    return true;
  }

  /** Call it once a number has been added. */
  figures(): SumFigures {
    const { count, special } = this;
    if (special !== undefined)
      return { count, sum: String(special), average: String(special), isAverageRounded: false };
    const scale = Math.max(...this.sums.keys());
    let sum = 0n;
    for (const [own, part] of this.sums) sum += part * 10n ** BigInt(scale - own);

    const divisor = BigInt(count);
    let extra = 0;
    let dividend = sum;
    for (; dividend % divisor !== 0n && extra < EXTRA_AVERAGE_DIGITS; extra++) dividend *= 10n;
    const rounded = (2n * dividend + (sum < 0n ? -divisor : divisor)) / (2n * divisor);
    return {
      count,
      sum: written(sum, scale),
      average: written(rounded, scale + extra),
      isAverageRounded: dividend % divisor !== 0n,
    };
  }
}
