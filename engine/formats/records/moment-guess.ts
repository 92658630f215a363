import type { FieldType } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { fileColumn, timestampColumn } from '../file-table';
import { excerpt } from '../remarks';
import { type DateOrder, isPlainMoment, readClearMoment, readOrderedMoment } from './dates';
import type { Conventions, ColumnReading, Guess, Sample, Where } from './guess';

const DATE_LENGTH = 'YYYY-MM-DD'.length;
const FRACTION_START = 'YYYY-MM-DD hh:mm:ss.'.length;

const ISO_DAY = [
  String.raw`[1-9]\d\d\d-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`,
  String.raw`[1-9]\d(?:0[48]|[2468][048]|[13579][26])-02-29`,
].join('|');
const ISO_CLOCK = String.raw` (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d`;

export interface MomentSettings {
  readFormatted?: (text: string) => string | undefined;
  declared?: FieldType;
  where: Where;
}

/** Dates, or timestamps as soon as one of them has a time. */
export class MomentGuess implements Guess {
  readonly noun = 'dates';
  private orders: DateOrder[];
  private doubtful: Sample | undefined;
  private shortest = Infinity;
  private longest = 0;
  private isRespelled = false;

  constructor(private readonly settings: MomentSettings) {
    // Beside a given format, a date that only fits the other way round is a fault.
    this.orders = settings.readFormatted ? [] : ['day-first', 'month-first'];
  }

  accepts(text: string, line: number): boolean {
    let moment = this.readWithoutOrder(text);
    if (moment === undefined) {
      const readings = this.orders.map((order) => readOrderedMoment(text, order));
      moment = readings.find(Boolean);
      if (moment === undefined) return false;
      this.orders = this.orders.filter((_, index) => readings[index]);
      if (this.orders.length === 2 && readings[0] !== readings[1])
        this.doubtful ??= { text, place: this.settings.where(line) };
    }
    if (moment.length < this.shortest) this.shortest = moment.length;
    if (moment.length > this.longest) this.longest = moment.length;
    this.isRespelled ||= moment !== text;
    return true;
  }

  familiar(longest: number): string | undefined {
    const { shortest } = this;
    const most = Math.min(longest, this.longest);
    const endings: string[] = [];
    if (shortest <= DATE_LENGTH && most >= DATE_LENGTH) endings.push('');
    if (shortest < FRACTION_START && most >= FRACTION_START - 1) endings.push(ISO_CLOCK);
    const [least, digits] = [Math.max(shortest - FRACTION_START, 1), most - FRACTION_START];
    if (least <= digits) endings.push(`${ISO_CLOCK}\\.\\d{${least},${digits}}`);
    if (this.settings.readFormatted || endings.length === 0) return undefined;
    return `(?:${ISO_DAY})(?:${endings.join('|')})`;
  }

  testify({ dateOrders }: Conventions): void {
    if (this.orders.length === 1) dateOrders.add(this.orders[0]!);
  }

  conclude(name: string, conventions: Conventions): ColumnReading | Remark {
    const order = this.chosenOrder(conventions);
    if (!order) {
      const { text, place } = this.doubtful!;
      const readings = this.orders.map((other) => readOrderedMoment(text, other)!.slice(0, DATE_LENGTH));
      return {
        text: `${excerpt(text)} in column ${excerpt(name)}, ${place}, may be ${readings.join(' or ')}, and no other date shows which.`,
        setting: 'dateFormat',
      };
    }
    const read = (text: string): string | undefined =>
      this.readWithoutOrder(text) ?? readOrderedMoment(text, order);
    const remarks = this.remarksOnOrder(name, read);
    const spelling = this.isRespelled && { isRespelled: true };
    if (this.longest <= DATE_LENGTH && this.settings.declared !== 'timestamp') {
      const convert = this.isRespelled ? read : undefined;
      return { column: { ...fileColumn(name, 'DATE', DATE_LENGTH), ...spelling }, convert, remarks };
    }
    const convert = (text: string): string | undefined => {
      const moment = read(text);
      return moment?.length === DATE_LENGTH ? `${moment} 00:00:00` : moment;
    };
    return {
      column: { ...timestampColumn(name, Math.max(this.longest - FRACTION_START, 0)), ...spelling },
      convert: this.isRespelled || this.shortest === DATE_LENGTH ? convert : undefined,
      remarks,
    };
  }

  private remarksOnOrder(name: string, read: (text: string) => string | undefined): Remark[] {
    const text = this.orders.length === 2 && this.doubtful?.text;
    if (!text || /^\d+\./.test(text)) return [];
    const day = read(text)!.slice(0, DATE_LENGTH);
    return [
      {
        text: `${excerpt(text)} in column ${excerpt(name)} is read as ${day}, in the order of the file's other dates.`,
        setting: 'dateFormat',
      },
    ];
  }

  private readWithoutOrder(text: string): string | undefined {
    return this.settings.readFormatted?.(text) ?? (isPlainMoment(text) ? text : readClearMoment(text));
  }

  private chosenOrder({ dateOrders }: Conventions): DateOrder | undefined {
    if (this.orders.length < 2 || !this.doubtful) return this.orders[0] ?? 'day-first';
    // No country writes the month first with full stops.
    if (/^\d+\./.test(this.doubtful.text)) return 'day-first';
    return dateOrders.size === 1 ? [...dateOrders][0] : undefined;
  }
}
