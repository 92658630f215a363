// A dialect writes all values of one usual shape alike: the value itself, with something before and after it.
// So `literal` is asked once for each shape, and values of that shape are copied between what it gave.
import { Piece, type ByteText } from '../../values/byte-text';
import { isAllIn, PlainMoment, PlainNumber, printableBut } from '../../values/plain-bytes';
import { isNumericKind, type ValueKind } from '../../values/types';

/** Some dialects cut longer text into pieces. */
const LONGEST_TEXT = 500;
const harmless = printableBut("'\\");
const ALL_HARMLESS = String.fromCharCode(...[...harmless.keys()].filter((code) => harmless[code]));
const number = new PlainNumber();
const moment = new PlainMoment();

type Frame = { before: Piece; after: Piece } | undefined;

/** Adds a value's literal, if it has a usual shape, and says whether it did. */
export type LiteralWriter = (text: ByteText, bytes: Uint8Array, start: number, end: number) => boolean;

function frameFinder(
  kind: ValueKind,
  literalOf: (value: string) => string,
): (bytes: Uint8Array, start: number, end: number) => Frame {
  const frameOf = (sample: string): Frame => {
    const [before, after, more] = literalOf(sample).split(sample);
    return after === undefined || more !== undefined
      ? undefined
      : { before: new Piece(before!), after: new Piece(after) };
  };
  if (isNumericKind(kind)) {
    const frame = frameOf('-1234567.12345670');
    return (bytes, start, end) => (number.read(bytes, start, end) ? frame : undefined);
  }
  if (kind === 'date' || kind === 'timestamp') {
    const [date, whole, finer] = ['', ' 04:05:06', ' 04:05:06.789010'].map((time) =>
      frameOf(`2001-02-03${time}`),
    );
    return (bytes, start, end) => {
      if (!moment.read(bytes, start, end)) return undefined;
      return end - start > 19 ? finer : moment.hasTime ? whole : date;
    };
  }
  const frame = kind === 'text' ? frameOf(ALL_HARMLESS.padEnd(LONGEST_TEXT)) : undefined;
  return (bytes, start, end) =>
    end > start && end - start <= LONGEST_TEXT && isAllIn(harmless, bytes, start, end) ? frame : undefined;
}

export function literalWriter(kind: ValueKind, literalOf: (value: string) => string): LiteralWriter {
  const frameFor = frameFinder(kind, literalOf);
  return (text, bytes, start, end) => {
    const frame = frameFor(bytes, start, end);
    if (!frame) return false;
    text.add(frame.before);
    text.addBytes(bytes, start, end);
    text.add(frame.after);
    return true;
  };
}
