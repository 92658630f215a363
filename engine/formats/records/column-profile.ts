import { asPattern } from '../../../shared/base/as-pattern';
import type { FieldType } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { isNumber } from '../../../shared/values/decimal';
import { isNumericKind } from '../../../shared/values/types';
import { fileColumn, type FileColumn, type TargetColumn } from '../file-table';
import { excerpt, UnreadableFile } from '../remarks';
import type { ColumnReading, Conventions, Guess, Sample } from './guess';
import { MomentGuess, type MomentSettings } from './moment-guess';
import { NumberGuess, type NumberSettings } from './number-guess';
import { splitCurrency } from './numbers';
import type { Marked } from './record-source';
import { booleanGuess, readTruth, timeGuess } from './simple-guesses';

export interface ProfileSettings extends NumberSettings, MomentSettings {
  /** The least length of a text column. */
  width?: number;
  /** In a file that quotes only where it must, `""` is the empty string and so no missing number. */
  quotesFreely?: boolean;
  /** The file marks its numbers, so what it gives as text is text. */
  isTyped?: boolean;
  /** The table's column that gives the declared type. */
  target?: TargetColumn;
  keepsBadRows?: boolean;
}

/** Text columns get one of these lengths, so that a new table has room for later rows. */
const TEXT_SIZES = [10, 20, 50, 100, 255, 1000, 4000];
/** Up to this many different strays, such as `n/a`, are worth telling the user about. */
const MAX_STRAYS = 3;
/** What a text column resembles is judged by this many of its values. */
const JUDGED_VALUES = 1000;
/** Longer values are left to the parser, which needs no stack for them. */
const MAX_FAMILIAR_LENGTH = 4000;

const shortYearDate = /^\d{1,2}([-/]\d{1,2}[-/]|-[a-z]{3}-|(?<=\d\d)\.\d\d\.)\d\d( |$)/i;
const datelike = /^\d{1,2}[-/. ]+(\d{1,2}|[a-z]{3,9})[-/. ]+\d\d(\d\d)?( |$)/i;
const numberlike = /^[-+(]?\p{Sc}?\s*[-(]?\d[\d.,' ]*(e[-+]?\d+)?\s*([-+)%]|\p{Sc}|CR|DR|DB)?$/iu;
const withOffset = /^\d{4}-\d\d-\d\d[T ][\d:.]{5,18} ?[-+](?!00:?00$|00$)\d\d(:?\d\d)?$/;
const isoStart = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d|$)/;

export function guessesFor(settings: ProfileSettings): Guess[] {
  const { declared } = settings;
  if (declared === 'text') return [];
  if (declared === 'boolean') return [booleanGuess(true)];
  if (declared === 'time') return [timeGuess(true)];
  if (declared === 'date' || declared === 'timestamp') return [new MomentGuess(settings)];
  if (declared) return [new NumberGuess(settings)];
  return [
    new MomentGuess(settings),
    new NumberGuess(settings),
    timeGuess(!!settings.isTyped),
    booleanGuess(false),
  ];
}

/** Looks at every value of a column, and then says which type holds them all. */
export class ColumnProfile {
  hasValues = false;
  /** Those that the column has, each with its first line. */
  readonly nullWords = new Map<string, number>();
  readonly declared: FieldType | undefined;
  private longest = 0;
  /** Down to one once a value has fitted, and to none once the column is plainly text. */
  private guesses: Guess[];
  private fitting = 0;
  private readonly strays = new Set<string>();
  private strayCount = 0;
  /** The count that lacks the values which were passed over as familiar. */
  private uncounted: 'fitting' | 'strays' | undefined;
  private firstStray: Sample | undefined;
  private isPadded = false;
  private hasMarked = false;
  /** The first text with a comma in a file that marks its numbers. */
  private commaText: string | undefined;
  private resembles: FileColumn['resembles'];
  private judged = 0;
  /** In a file that marks its numbers: the first text, for as long as each text is like a number or a date. */
  private disguised: Sample | false | undefined;

  constructor(
    private readonly file: string,
    readonly name: string,
    private readonly settings: ProfileSettings,
  ) {
    const decimalSymbol = settings.decimalSymbol ?? (settings.isTyped ? '.' : undefined);
    this.guesses = guessesFor({ ...settings, decimalSymbol });
    this.declared = settings.declared;
  }

  add(value: string | Marked, line: number): void {
    if (typeof value === 'string') return this.addText(value, line, false);
    if (value.kind !== 'null-word') return this.addText(this.spelling(value), line, (this.hasMarked = true));
    this.hasValues = true;
    this.longest = Math.max(this.longest, value.text.length);
    if (!this.nullWords.has(value.text)) this.nullWords.set(value.text, line);
  }

  /**
   * A regular expression for values that `add` would only count.
   * @param character The class of the characters that they may hold.
   */
  familiar(character: string): string | undefined {
    const { guesses, longest } = this;
    if (this.settings.isTyped || !this.hasValues || this.judged < JUDGED_VALUES || longest === 0)
      return undefined;
    if (guesses.length === 0) return `${character}{1,${Math.min(longest, MAX_FAMILIAR_LENGTH)}}`;
    if (this.declared || this.fitting > 0 === this.strayCount > 0) return undefined;
    this.uncounted = this.fitting > 0 ? 'fitting' : 'strays';
    if (this.fitting > 0) return guesses[0]!.familiar?.(longest);
    const field = new RegExp(`^${character}{1,100}$`);
    return (
      [...this.strays]
        .filter((text) => field.test(text))
        .map(asPattern)
        .join('|') || undefined
    );
  }

  /** Whether a remark hangs on how many values were passed over. */
  get needsCounts(): boolean {
    if (this.guesses.length === 0 || this.fitting === 0 || this.strayCount === 0) return false;
    return this.uncounted === (this.fitting < this.strayCount ? 'fitting' : 'strays');
  }

  /** A marked value as the column's text would have it. */
  spelling({ kind, text }: Marked): string {
    return kind === 'number' && this.settings.decimalSymbol === ',' ? text.replace('.', ',') : text;
  }

  testify(conventions: Conventions): void {
    this.typedGuess()?.testify?.(conventions);
  }

  conclude(conventions: Conventions, remarks: Remark[]): ColumnReading {
    const reading = this.typedGuess()?.conclude(this.name, conventions);
    if (reading && 'text' in reading) throw new UnreadableFile(this.file, reading);
    const { isTyped, decimalSymbol } = this.settings;
    // Digits in quotes are a code. A date can be nothing else.
    const isCode =
      isTyped && !this.declared && !this.hasMarked && !/date|timestamp/.test(reading?.column.kind ?? '');
    if (!reading || isCode) {
      remarks.push(...this.strayRemarks());
      return this.asText();
    }
    remarks.push(...(reading.remarks ?? []));
    if (this.commaText && !decimalSymbol && isNumericKind(reading.column.kind)) {
      const text = `The comma in ${excerpt(this.commaText)}, column ${excerpt(this.name)}, is read as separating thousands.`;
      remarks.push({ text, setting: 'decimalSymbol' });
    }
    const mayMergeCodes = reading.mayMergeCodes && !isTyped;
    if (this.declared && this.strayCount > 0) return { ...reading, convert: this.checking(reading) };
    return { ...reading, mayMergeCodes, convert: reading.convert ?? (this.isPadded ? String : undefined) };
  }

  asText(): ColumnReading {
    const { width = 0 } = this.settings;
    const size = width > 0 && width >= this.longest ? width : TEXT_SIZES.find((step) => step >= this.longest);
    const column = size ? fileColumn(this.name, 'VARCHAR', size) : fileColumn(this.name, 'TEXT');
    return { column: { ...column, resembles: this.hasValues ? this.resembles : 'nothing' } };
  }

  /** Why a value does not belong in a column of declared type. */
  misfit(text: string): string {
    return `Column ${excerpt(this.name)} is to hold ${this.guesses[0]!.noun}, but the value is ${excerpt(text)}.`;
  }

  private addText(field: string, line: number, isMarked: boolean): void {
    const { quotesFreely, isTyped, readFormatted } = this.settings;
    this.hasValues ||= field !== '' || !quotesFreely;
    if (field.length > this.longest) this.longest = field.length;
    if (this.judged < JUDGED_VALUES) this.judge(field.trim());
    if (isTyped && !isMarked && this.disguised !== false && field !== '')
      this.watchDisguise(field.trim(), line);
    if (this.guesses.length === 0) return;
    const text = field.trim();
    this.isPadded ||= text.length !== field.length || text === '';
    if (text === '' && (field !== '' || quotesFreely || isTyped || this.declared)) return;
    if (isTyped && !isMarked) {
      if (text.includes(',')) this.commaText ??= text;
      const mayBeTyped = this.declared || isNumber(text) || isoStart.test(text) || readFormatted?.(text);
      if (!mayBeTyped) return this.addStray(text, line);
    }
    for (const guess of this.guesses) {
      if (!guess.accepts(text, line)) continue;
      if (this.fitting++ === 0) this.guesses = [guess];
      return;
    }
    this.addStray(text, line);
  }

  private watchDisguise(text: string, line: number): void {
    const isValue =
      text.length <= 50 && (datelike.test(text) || (numberlike.test(text) && !/^\+|^0\d/.test(text)));
    this.disguised = isValue && (this.disguised ?? { text, place: this.settings.where(line) });
  }

  private judge(text: string): void {
    if (text.length <= 50 && datelike.test(text)) this.resembles = 'dates';
    else if (text.length <= 50 && numberlike.test(text)) this.resembles = 'numbers';
    else if (withOffset.test(text)) this.resembles = 'instants';
    this.judged = this.resembles ? Infinity : this.judged + 1;
  }

  private typedGuess(): Guess | undefined {
    return this.declared || (this.strayCount === 0 && this.fitting > 0) ? this.guesses[0] : undefined;
  }

  /** The conversion for a column with strays. It gives undefined for those that the table does not take. */
  private checking({ convert = String }: ColumnReading): ColumnReading['convert'] {
    return (text) => {
      if (this.guesses[0]!.accepts(text, 0)) return convert(text);
      return this.settings.target?.takesAsWritten(text) ? text : undefined;
    };
  }

  private addStray(text: string, line: number): void {
    this.strayCount++;
    if (this.declared) return this.refuseStray(text, line);
    this.firstStray ??= { text, place: this.settings.where(line) };
    if (this.strays.add(text).size > MAX_STRAYS) this.guesses = [];
  }

  private refuseStray(text: string, line: number): void {
    const { target, keepsBadRows, where, isTyped } = this.settings;
    if (target?.takesAsWritten(text)) return;
    const isMoment = /date|timestamp/.test(this.declared!);
    const start = `Column ${excerpt(this.name)} is to hold ${this.guesses[0]!.noun}, but ${where(line)} has ${excerpt(text)}`;
    // Which of two spellings is the right one would depend on the order of the rows.
    const isRivalSpelling = !isTyped && guessesFor(this.settings)[0]!.accepts(text, line);
    if (isRivalSpelling && splitCurrency(text).currency === undefined) {
      const setting = isMoment ? 'dateFormat' : 'decimalSymbol';
      throw new UnreadableFile(this.file, { text: `${start}, spelled unlike the values above it.`, setting });
    }
    if (keepsBadRows) return;
    const isTruth = this.declared === 'integer' && readTruth(text, true) !== undefined;
    const forTable = isTruth ? 'columnTypes' : /\d/.test(text) ? undefined : 'nullText';
    throw new UnreadableFile(this.file, {
      text: `${start}.`,
      setting: isMoment && /\d/.test(text) ? 'dateFormat' : target ? forTable : 'columnTypes',
    });
  }

  private strayRemarks(): Remark[] {
    const isAllText = this.settings.isTyped && !this.hasMarked;
    if (isAllText && this.disguised && !this.declared) {
      const { text, place } = this.disguised;
      const shown = `Column ${excerpt(this.name)} is read as text, which is how the file stores ${excerpt(text)} at ${place}.`;
      return [{ text: shown, setting: 'columnTypes' }];
    }
    if (!this.firstStray || isAllText) return [];
    const { text, place } = this.firstStray;
    const start = `Column ${excerpt(this.name)} is read as text: ${place} has ${excerpt(text)}`;
    if (shortYearDate.test(text))
      return [{ text: `${start}, whose year has two digits.`, setting: 'dateFormat' }];
    if (this.fitting > 0 && numberlike.test(text) && splitCurrency(text).currency)
      return [{ text: `${start}, unlike the amounts above it.` }];
    if (/^\d[\d.,]*\s?([-+]|CR|DR|DB)$/i.test(text))
      return [{ text: `${start}, which may be an amount or a code.`, setting: 'columnTypes' }];
    const [guess] = this.guesses;
    // That 007 makes a column of codes is no surprise.
    if (!guess || this.fitting < this.strayCount || /^\+?\d+$/.test(text)) return [];
    return [{ text: `${start} among ${guess.noun}.`, setting: /\d|^$/.test(text) ? undefined : 'nullText' }];
  }
}
