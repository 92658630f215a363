// A workbook stores dates and times as numbers, and only a cell's format tells them apart.
import { isNumber, parseDecimal, toFixed } from '../../../shared/values/decimal';
import type { Value } from '../records/record-source';
import { excerpt } from '../remarks';
import { readPart } from './workbook';
import { unescapeXml } from './xml-reader';
import type { ZipReader } from './zip-reader';

const SHOWN_DIGITS = 15;
const DAY_MS = 86_400_000;
/** The number of 1 January 1970, in each of the two calendars. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
/** Excel takes 1900 for a leap year, and this is its 29 February. */
const PHANTOM_DAY = 60;

/** A number is the count of digits to which a code such as 00123 is filled. */
export type Meaning = 'date' | 'timestamp' | 'time' | 'duration' | number;

function builtInMeaning(id: number): Meaning {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 22) return 'timestamp';
  if (id === 46) return 'duration';
  if (within(18, 21) || within(32, 35) || within(45, 47)) return 'time';
  return within(14, 17) || within(27, 36) || within(50, 58) ? 'date' : 0;
}

function meaningOf(code: string): Meaning {
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '').split(';')[0]!;
  if (/\[[hms]+\]/i.test(bare)) return 'duration';
  const hasClock = /[hs]/i.test(bare);
  if (/[yd]/i.test(bare) || (!hasClock && /m/i.test(bare))) return hasClock ? 'timestamp' : 'date';
  return hasClock ? 'time' : /^0{2,30}$/.test(code) ? code.length : 0;
}

/** What the numbers of each cell style mean. */
export async function readMeanings(zip: ZipReader, part: string | undefined): Promise<Meaning[]> {
  const custom = new Map<number, Meaning>();
  const formatIds: number[] = [];
  let section = '';
  if (!part || !zip.has(part)) return [];
  await readPart(zip, part, {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (section === 'cellXfs' && name === 'xf') formatIds.push(Number(attributes().numFmtId ?? 0));
      if (section !== 'numFmts' || name !== 'numFmt') return;
      custom.set(Number(attributes().numFmtId), meaningOf(unescapeXml(attributes().formatCode ?? '')));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return formatIds.map((id) => custom.get(id) ?? builtInMeaning(id));
}

/** Excel stores 1.1 as 1.1000000000000001, and shows fifteen digits at most. A whole number stays as it is written. */
function shownNumber(stored: string): string {
  if (/^-?[1-9]\d*$/.test(stored)) return stored;
  const rounded =
    stored.length <= SHOWN_DIGITS ? Number(stored) : Number(Number(stored).toPrecision(SHOWN_DIGITS));
  const text = String(rounded);
  return /e-[7-9]$/.test(text) ? toFixed(parseDecimal(text)!) : text;
}

function durationText(milliseconds: number): string {
  const span = Math.abs(milliseconds);
  const hours = String(Math.floor(span / 3_600_000)).padStart(2, '0');
  const rest = new Date(span % 3_600_000).toISOString().slice(13, 23).replace('.000', '');
  return `${milliseconds < 0 ? '-' : ''}${hours}${rest}`;
}

/** The value of a cell that holds a number. */
export function numberValue(stored: string, meaning: Meaning, is1904: boolean): Value {
  if (!isNumber(stored) || !Number.isFinite(Number(stored)))
    throw new Error(`${excerpt(stored)} is stored as a number`);
  if (typeof meaning === 'number') {
    const text = shownNumber(stored);
    return text.length < meaning && /^\d+$/.test(text)
      ? text.padStart(meaning, '0')
      : { kind: 'number', text };
  }
  // A double holds these days to well under a millisecond, which is the finest that Excel shows.
  const milliseconds = Math.round(Number(stored) * DAY_MS);
  const day = Math.floor(milliseconds / DAY_MS);
  if (day > 2_958_465 || day < -693_593) return { kind: 'number', text: shownNumber(stored) };
  if (meaning === 'duration' || (day <= 0 && meaning === 'time') || (day === 0 && !is1904))
    return { kind: 'moment', text: durationText(milliseconds) };
  if (!is1904 && day === PHANTOM_DAY) return '1900-02-29';
  const epoch = is1904 ? EPOCH_1904 : EPOCH_1900 - Number(day > 0 && day < PHANTOM_DAY);
  const text = new Date(milliseconds - epoch * DAY_MS)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
  return {
    kind: 'moment',
    text:
      meaning === 'date'
        ? text.replace(' 00:00:00', (all, at: number) => (text.length === at + all.length ? '' : all))
        : text,
  };
}
