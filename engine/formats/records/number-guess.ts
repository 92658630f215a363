import type { FieldType } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { fractionDigits, parseDecimal, toFixed } from '../../../shared/values/decimal';
import { exactColumn, fileColumn } from '../file-table';
import { excerpt } from '../remarks';
import type { ColumnReading, Conventions, Guess, Sample, Where } from './guess';
import { NumberExtent } from './number-extent';
import { readNumber, splitCurrency, type DecimalSymbol, type NumberStyle } from './numbers';

const plainNumber = /^-?(?:0|[1-9]\d{0,17})(?:\.\d{1,40})?$/;
/** A longer number may pass what a double or a BIGINT holds. */
const PLAIN_LENGTH = 17;
/** How Excel saves a whole number of twelve digits or more: with six of them. */
const cutByExcel = /^\d[.,]\d{1,5}E\+(1[1-9]|2\d)$/;

export interface NumberSettings {
  decimalSymbol?: DecimalSymbol;
  currencySymbol?: string;
  delimiter?: string;
  declared?: FieldType;
  /** The declared type is that of a table's column. */
  isLoaded?: boolean;
  /** Reads the truth values that an integer column of a table takes. */
  readFlag?: (text: string) => string | undefined;
  where: Where;
}

/** `3.0` and `3e2` as whole numbers. Undefined for a fraction. */
function asWhole(number: string | undefined): string | undefined {
  if (number === undefined || !/[.e]/i.test(number)) return number;
  const exact = parseDecimal(number)!;
  return fractionDigits(exact) === 0 ? toFixed(exact) : undefined;
}

export class NumberGuess implements Guess {
  readonly noun: string;
  /** One for each decimal symbol that all values so far allow. */
  private extents: NumberExtent[];
  /** The first value that the two symbols read differently. */
  private doubtful: Sample | undefined;
  private hasSeparator = false;
  private areAllSpaced = true;
  private areAllFootnotes = true;
  private currency: string | undefined;
  /** The first value of each spelling that the user should hear about. */
  private readonly first: { debit?: string; cut?: string; notWhole?: string; padded?: string } = {};

  constructor(private readonly settings: NumberSettings) {
    const { decimalSymbol, currencySymbol, declared } = settings;
    this.noun = declared === 'integer' ? 'whole numbers' : 'numbers';
    this.extents = (decimalSymbol ? [decimalSymbol] : (['.', ','] as const)).map(
      (symbol) =>
        new NumberExtent({ decimalSymbol: symbol, isDeclared: declared !== undefined, currencySymbol }),
    );
  }

  accepts(text: string, line: number): boolean {
    const { extents, first } = this;
    const isWholeOnly = this.settings.declared === 'integer';
    const takesPoints = extents.length === 1 && extents[0]!.style.decimalSymbol === '.' && !isWholeOnly;
    if (text.length <= PLAIN_LENGTH && plainNumber.test(text) && (takesPoints || !text.includes('.'))) {
      for (const extent of extents) extent.add(text);
      this.areAllSpaced = this.areAllFootnotes = false;
      return true;
    }
    if (isWholeOnly && this.isFraction(text)) return false;
    const numbers = extents.map(({ style }) => this.read(text, style));
    if (numbers.every((number) => number === undefined)) return false;
    const { bare, currency = this.currency } = splitCurrency(text, this.settings.currencySymbol);
    // Amounts in two currencies cannot be added up.
    if (currency !== (this.currency ??= currency)) return false;

    this.extents = extents.filter((extent, index) => {
      const number = numbers[index];
      if (number === undefined) {
        if (isWholeOnly && readNumber(text, extent.style) !== undefined) first.notWhole ??= text;
        return false;
      }
      extent.addUnusual(number);
      extent.isRespelled ||= number !== text;
      return true;
    });
    if (this.extents.length === 2 && numbers[0] !== numbers[1])
      this.doubtful ??= { text, place: this.settings.where(line) };
    this.hasSeparator ||= /[.,]/.test(bare);
    this.areAllSpaced &&= /^\d+( \d+)+$/.test(text);
    this.areAllFootnotes &&= /^\(\d+\)$/.test(text);
    if (/^\(?\d[^.,]*[-−)]$/.test(bare)) first.debit ??= text;
    if (this.settings.isLoaded && /^0\d+$/.test(text)) first.padded ??= text;
    if (cutByExcel.test(text)) first.cut ??= text;
    return true;
  }

  familiar(longest: number): string | undefined {
    if (this.areAllSpaced || this.areAllFootnotes) return undefined;
    const [extent, other] = this.extents as [NumberExtent, NumberExtent?];
    const takesPoints = !other && extent.style.decimalSymbol === '.';
    const [pattern, rival = pattern] = this.extents.map(
      (each) => each.familiar(Math.min(longest, PLAIN_LENGTH), takesPoints) ?? '',
    );
    return (pattern === rival && pattern) || undefined;
  }

  testify({ decimalSymbols }: Conventions): void {
    const [only, other] = this.extents;
    if (!other && only!.scale > 0) decimalSymbols.add(only!.style.decimalSymbol);
  }

  conclude(name: string, conventions: Conventions): ColumnReading | Remark | undefined {
    const extent = this.chosenExtent(conventions);
    if (!extent) {
      const { text, place } = this.doubtful!;
      const readings = this.extents.map(({ style }) => readNumber(text, style)).join(' or ');
      return {
        text: `${excerpt(text)} in column ${excerpt(name)}, ${place}, may be ${readings}, and no other value shows which.`,
        setting: 'decimalSymbol',
      };
    }
    const { declared, decimalSymbol } = this.settings;
    const { style, wholeDigits, scale, fitsBigint } = extent;
    if (!declared && (this.areAllFootnotes || (!decimalSymbol && this.looksLikeCodes(extent, conventions))))
      return undefined;

    const convert = extent.isRespelled ? (text: string) => this.read(text, style) : undefined;
    const remarks = this.remarks(name, style, conventions);
    // The load then checks that the table's column keeps every digit.
    if (this.settings.isLoaded && !extent.fitsDouble)
      return { column: fileColumn(name, 'DECIMAL'), convert, remarks };
    if (extent.hasExponent || declared === 'float') {
      const isDouble = extent.fitsDouble || declared !== undefined;
      const digits = Math.max(extent.significantDigits, wholeDigits + scale) > 15 ? 17 : 15;
      return isDouble ? { column: fileColumn(name, 'DOUBLE', digits), convert, remarks } : undefined;
    }
    const column = exactColumn(name, wholeDigits, scale, fitsBigint && declared !== 'decimal');
    return { column, convert, remarks, mayMergeCodes: !declared && !this.currency && extent.hasUnevenZeros };
  }

  private remarks(name: string, style: NumberStyle, conventions: Conventions): Remark[] {
    const { debit, cut, notWhole } = this.first;
    const column = `column ${excerpt(name)}`;
    const isRead = (text: string): string =>
      `${excerpt(text)} in ${column} is read as ${this.read(text, style)}`;
    const remarks: Remark[] = [];
    const guessed = this.guessedValue(conventions);
    if (guessed) {
      const symbol = guessed.includes(',') ? 'comma' : 'point';
      const role = guessed.includes(style.decimalSymbol) ? `a decimal ${symbol}` : 'separating thousands';
      const text = `The ${symbol} in ${excerpt(guessed)}, ${column}, is read as ${role}.`;
      remarks.push({ text, setting: 'decimalSymbol' });
    } else if (notWhole) {
      remarks.push({
        text: `${isRead(notWhole)}, as the column holds whole numbers.`,
        setting: 'decimalSymbol',
      });
    }
    if (cut) {
      const text = `${excerpt(cut)} in ${column} looks like a long number that Excel has cut to six digits. If it is a code, its other digits are lost: export the column as text.`;
      remarks.push({ text });
    }
    if (this.first.padded)
      remarks.push({ text: `${isRead(this.first.padded)}, as the table's column holds numbers.` });
    if (this.settings.declared) return remarks;
    if (debit) remarks.push({ text: `${isRead(debit)}.`, setting: 'columnTypes' });
    if (this.currency && !this.settings.currencySymbol) {
      const text = `The amounts in ${column} are read as numbers, without their ${excerpt(this.currency)}.`;
      remarks.push({ text, setting: 'columnTypes' });
    }
    return remarks;
  }

  /** Beside commas, 1.250 is surely a fraction. Any other reading that no value proves is only likely. */
  private guessedValue({ decimalSymbols, delimiter }: Conventions): string | undefined {
    const text = this.extents.length === 2 ? this.doubtful?.text : undefined;
    const isSure = decimalSymbols.size === 1 || (delimiter === ',' && !text?.includes(','));
    return isSure ? undefined : text;
  }

  /** Where commas part the fields, 1.500 is a fraction even in a column that should have none. */
  private isFraction(text: string): boolean {
    const { decimalSymbol, delimiter } = this.settings;
    return !decimalSymbol && delimiter === ',' && /^-?\d+\.(?!000)\d{3}$/.test(text);
  }

  private read(text: string, style: NumberStyle): string | undefined {
    const { declared, readFlag } = this.settings;
    const number = readNumber(text, style);
    if (declared === 'decimal' && /e/i.test(number ?? '')) return toFixed(parseDecimal(number!)!);
    if (declared !== 'integer') return number;
    if (this.isFraction(text)) return undefined;

    return number === undefined ? readFlag?.(text) : asWhole(number);
  }

  /** Telephone numbers (`123 456 789`), and addresses (`192.168.100.200`) where nothing shows a decimal comma. */
  private looksLikeCodes(
    { style, scale }: NumberExtent,
    { decimalSymbols, delimiter }: Conventions,
  ): boolean {
    const isDotted = style.decimalSymbol === ',' && scale === 0 && this.hasSeparator && !this.currency;
    return this.areAllSpaced || (isDotted && !decimalSymbols.has(',') && delimiter !== ';');
  }

  private chosenExtent({ decimalSymbols, delimiter }: Conventions): NumberExtent | undefined {
    const [withPoint, withComma] = this.extents;
    if (!withComma || !this.doubtful) return withPoint;
    if (decimalSymbols.size === 1) return decimalSymbols.has('.') ? withPoint : withComma;
    if (/^[$£¥]$/.test(this.currency ?? '') && delimiter !== ';') return withPoint;
    // Semicolons are what programs turn to where the comma is the decimal symbol.
    if (this.doubtful.text.includes(',')) return delimiter === ';' ? withComma : undefined;
    return delimiter === ';' ? undefined : withPoint;
  }
}
