import type { FieldType } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { isSpelledAs, parseDecimal } from '../../../shared/values/decimal';
import { exactColumn, fileColumn } from '../file-table';
import { excerpt } from '../remarks';
import type { ColumnReading, Conventions, Guess, Sample } from './guess';
import { type DecimalSymbol, type NumberStyle, readNumber } from './numbers';

const plainNumber = /^-?(?:0|[1-9]\d{0,17})(?:\.\d{1,40})?$/;

/** What the values of a column need, when they are read with one decimal symbol. */
class Extent {
  wholeDigits = 0;
  scale = 0;
  fitsBigint = true;
  hasExponent = false;
  /** False once a value has more digits than a double gives back. */
  fitsDouble = true;
  significantDigits = 0;
  isRespelled = false;

  constructor(readonly style: NumberStyle) {}

  add(number: string): void {
    const point = number.indexOf('.');
    const whole = (point < 0 ? number.length : point) - (number[0] === '-' ? 1 : 0);
    if (whole > this.wholeDigits) this.wholeDigits = whole;
    if (point >= 0 && number.length - point - 1 > this.scale) this.scale = number.length - point - 1;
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

export interface NumberSettings {
  decimalSymbol?: DecimalSymbol;
  currencySymbol?: string;
  declared?: FieldType;
}

export class NumberGuess implements Guess {
  readonly noun: string;
  /** One for each decimal symbol that all values so far allow. */
  private extents: Extent[];
  /** The first value that the two symbols read differently. */
  private doubtful: Sample | undefined;
  private hasSeparator = false;
  private areAllSpaced = true;

  constructor(private readonly settings: NumberSettings) {
    const { decimalSymbol, currencySymbol, declared } = settings;
    this.noun = declared === 'integer' ? 'whole numbers' : 'numbers';
    this.extents = (decimalSymbol ? [decimalSymbol] : (['.', ','] as const)).map(
      (symbol) => new Extent({ decimalSymbol: symbol, isDeclared: declared !== undefined, currencySymbol }),
    );
  }

  accepts(text: string, line: number): boolean {
    const { extents } = this;
    const isWholeOnly = this.settings.declared === 'integer';
    const takesPoints = extents.length === 1 && extents[0]!.style.decimalSymbol === '.' && !isWholeOnly;
    if (text.length <= 17 && plainNumber.test(text) && (takesPoints || !text.includes('.'))) {
      for (const extent of extents) extent.add(text);
      this.areAllSpaced = false;
      return true;
    }
    const numbers = extents.map(({ style }) => this.read(text, style));
    if (numbers.every((number) => number === undefined)) return false;
    this.extents = extents.filter((extent, index) => {
      const number = numbers[index];
      if (number === undefined) return false;
      extent.addUnusual(number);
      extent.isRespelled ||= number !== text;
      return true;
    });
    if (this.extents.length === 2 && numbers[0] !== numbers[1]) this.doubtful ??= { text, line };
    this.hasSeparator ||= /[.,]/.test(text);
    this.areAllSpaced &&= /^\d+( \d+)+$/.test(text);
    return true;
  }

  testify({ decimalSymbols }: Conventions): void {
    const [only, other] = this.extents;
    if (!other && only!.scale > 0) decimalSymbols.add(only!.style.decimalSymbol);
  }

  conclude(name: string, conventions: Conventions): ColumnReading | Remark | undefined {
    const extent = this.chosenExtent(conventions);
    if (!extent) {
      const { text, line } = this.doubtful!;
      const readings = this.extents.map(({ style }) => readNumber(text, style)).join(' or ');
      return {
        text: `${excerpt(text)} in column ${excerpt(name)}, line ${line}, may be ${readings}, and no other value shows which.`,
        setting: 'decimalSymbol',
      };
    }
    const { declared, decimalSymbol } = this.settings;
    const { style, wholeDigits, scale, fitsBigint } = extent;
    if (!declared && !decimalSymbol && this.looksLikeCodes(extent, conventions)) return undefined;
    const convert = extent.isRespelled ? (text: string) => this.read(text, style) : undefined;
    if (extent.hasExponent || declared === 'float') {
      const isDouble = extent.fitsDouble || declared === 'float';
      const digits = Math.max(extent.significantDigits, wholeDigits + scale) > 15 ? 17 : 15;
      return isDouble ? { column: fileColumn(name, 'DOUBLE', digits), convert } : undefined;
    }
    const column = exactColumn(name, wholeDigits, scale, fitsBigint && declared !== 'decimal');
    return { column, convert, remark: this.remarkOnPoints(name, conventions) };
  }

  /** Beside commas, 1.250 is surely a fraction. Beside tabs that is only likely. */
  private remarkOnPoints(name: string, { decimalSymbols, delimiter }: Conventions): Remark | undefined {
    const text = this.extents.length === 2 && this.doubtful?.text;
    if (!text || text.includes(',') || delimiter === ',' || decimalSymbols.size === 1) return undefined;
    return {
      text: `The point in ${excerpt(text)}, column ${excerpt(name)}, is read as a decimal point.`,
      setting: 'decimalSymbol',
    };
  }

  private read(text: string, style: NumberStyle): string | undefined {
    const number = readNumber(text, style);
    return this.settings.declared === 'integer' ? /^(-?\d+)(\.0+)?$/.exec(number ?? '')?.[1] : number;
  }

  /** Telephone numbers (`123 456 789`), and addresses (`192.168.100.200`) where nothing shows a decimal comma. */
  private looksLikeCodes({ style, scale }: Extent, { decimalSymbols, delimiter }: Conventions): boolean {
    const isDotted = style.decimalSymbol === ',' && scale === 0 && this.hasSeparator;
    return this.areAllSpaced || (isDotted && !decimalSymbols.has(',') && delimiter !== ';');
  }

  private chosenExtent({ decimalSymbols, delimiter }: Conventions): Extent | undefined {
    const [withPoint, withComma] = this.extents;
    if (!withComma || !this.doubtful) return withPoint;
    if (decimalSymbols.size === 1) return decimalSymbols.has('.') ? withPoint : withComma;
    // Semicolons are what programs turn to where the comma is the decimal symbol.
    if (this.doubtful.text.includes(',')) return delimiter === ';' ? withComma : undefined;
    return delimiter === ';' ? undefined : withPoint;
  }
}
