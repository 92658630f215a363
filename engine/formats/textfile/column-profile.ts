import type { FieldType } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { fileColumn } from '../file-table';
import { excerpt, UnreadableFile } from '../remarks';
import type { ColumnReading, Conventions, Guess, Sample } from './guess';
import { MomentGuess, type MomentSettings } from './moment-guess';
import { NumberGuess, type NumberSettings } from './number-guess';
import { booleanGuess, timeGuess } from './simple-guesses';

export interface ProfileSettings extends NumberSettings, MomentSettings {
  /** The least length of a text column. */
  width?: number;
  /** In a file that quotes only where it must, `""` is the empty string and so no missing number. */
  quotesFreely: boolean;
}

/** Text columns get one of these lengths, so that a new table has room for later rows. */
const TEXT_SIZES = [10, 20, 50, 100, 255, 1000, 4000];

/** Up to this many different strays, such as `n/a`, are worth telling the user about. */
const MAX_STRAYS = 3;

const amount = /^-?\p{Sc}\s?-?\d[\d.,\s]*$|^-?\d[\d.,\s]*\p{Sc}$/u;
const shortYearDate = /^\d{1,2}([-/]\d{1,2}[-/]|-[a-z]{3}-|(?<=\d\d)\.\d\d\.)\d\d( |$)/i;

export function guessesFor(settings: ProfileSettings): Guess[] {
  const { declared } = settings;
  if (declared === 'text') return [];
  if (declared === 'boolean') return [booleanGuess(true)];
  if (declared === 'time') return [timeGuess(true)];
  if (declared === 'date' || declared === 'timestamp') return [new MomentGuess(settings)];
  if (declared) return [new NumberGuess(settings)];
  return [new MomentGuess(settings), new NumberGuess(settings), timeGuess(false), booleanGuess(false)];
}

/** Looks at every value of a column, and then says which type holds them all. */
export class ColumnProfile {
  hasValues = false;
  private longest = 0;
  /** Down to one once a value has fitted, and to none once the column is plainly text. */
  private guesses: Guess[];
  private fitting = 0;
  private readonly strays = new Set<string>();
  private strayCount = 0;
  private firstStray: Sample | undefined;
  private isPadded = false;
  readonly declared: FieldType | undefined;

  constructor(
    private readonly file: string,
    readonly name: string,
    private readonly settings: ProfileSettings,
  ) {
    this.guesses = guessesFor(settings);
    this.declared = settings.declared;
  }

  add(field: string, line: number): void {
    this.hasValues ||= field !== '' || !this.settings.quotesFreely;
    if (field.length > this.longest) this.longest = field.length;
    if (this.guesses.length === 0) return;
    const text = field.trim();
    this.isPadded ||= text.length !== field.length || text === '';
    if (text === '' && (field !== '' || this.settings.quotesFreely || this.declared)) return;
    for (const guess of this.guesses) {
      if (!guess.accepts(text, line)) continue;
      if (this.fitting++ === 0) this.guesses = [guess];
      return;
    }
    this.addStray({ text, line });
  }

  testify(conventions: Conventions): void {
    this.typedGuess()?.testify?.(conventions);
  }

  conclude(conventions: Conventions, remarks: Remark[]): ColumnReading {
    const reading = this.typedGuess()?.conclude(this.name, conventions);
    if (reading && 'text' in reading) throw new UnreadableFile(this.file, reading);
    if (reading?.remark) remarks.push(reading.remark);
    if (reading) return this.isPadded ? { ...reading, convert: reading.convert ?? String } : reading;
    const remark = this.strayRemark();
    if (remark) remarks.push(remark);
    const { width = 0 } = this.settings;
    const size = width > 0 && width >= this.longest ? width : TEXT_SIZES.find((step) => step >= this.longest);
    return { column: size ? fileColumn(this.name, 'VARCHAR', size) : fileColumn(this.name, 'TEXT') };
  }

  private typedGuess(): Guess | undefined {
    return this.strayCount === 0 && (this.fitting > 0 || this.declared) ? this.guesses[0] : undefined;
  }

  private addStray(stray: Sample): void {
    if (this.declared) {
      const setting = /date|timestamp/.test(this.declared) ? 'dateFormat' : 'columnTypes';
      const text = `Column ${excerpt(this.name)} is to hold ${this.guesses[0]!.noun}, but line ${stray.line} has ${excerpt(stray.text)}.`;
      throw new UnreadableFile(this.file, { text, setting });
    }
    this.firstStray ??= stray;
    this.strayCount++;
    if (this.strays.add(stray.text).size > MAX_STRAYS) this.guesses = [];
  }

  private strayRemark(): Remark | undefined {
    if (!this.firstStray) return undefined;
    const { text, line } = this.firstStray;
    const start = `Column ${excerpt(this.name)} is read as text: line ${line} has ${excerpt(text)}`;
    if (shortYearDate.test(text))
      return { text: `${start}, whose year has two digits.`, setting: 'dateFormat' };
    if (amount.test(text)) return { text: `${start}, with a currency symbol.`, setting: 'columnTypes' };
    const [guess] = this.guesses;
    // That 007 makes a column of codes is no surprise.
    if (!guess || this.fitting < this.strayCount || /^\+?\d+$/.test(text)) return undefined;
    return { text: `${start} among ${guess.noun}.`, setting: /\d|^$/.test(text) ? undefined : 'nullText' };
  }
}
