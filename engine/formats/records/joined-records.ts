import type { Remark } from '../../../shared/sources/remark';
import { MAX_COLUMNS } from '../file-table';
import { excerpt, UnreadableFile } from '../remarks';
import { tableNames, type Records, type RecordSource, type Value } from './record-source';

/** A place in several files is the file's index times this, plus the line. */
const LINES_PER_FILE = 2 ** 36;

/** Several files as one, with their columns matched by name, or by position where none has a header. */
export function joinRecords(name: string, parts: RecordSource[]): RecordSource {
  const first = parts[0]!;
  const isNameless = ({ names }: RecordSource): boolean => names.length > 0 && !names.some(Boolean);
  const odd = parts.find((part) => isNameless(part) !== isNameless(first));
  if (odd) {
    const [lacking, having] = isNameless(odd) ? [odd, first] : [first, odd];
    throw new UnreadableFile(name, {
      text: `${having.name} seems to have a header, and ${lacking.name} none.`,
      setting: 'header',
    });
  }

  const names: string[] = [];
  const positions = new Map<string, number>();
  const keysOf = (part: RecordSource): string[] => tableNames(part.names).map((key) => key.toLowerCase());
  /** Where each of a file's columns goes. Those that are new are added. */
  const placesOf = (part: RecordSource): number[] =>
    keysOf(part).map((key, at) => {
      if (!positions.has(key)) positions.set(key, names.push(part.names[at]!) - 1);
      if (names.length <= MAX_COLUMNS) return positions.get(key)!;
      throw new UnreadableFile(name, {
        text: `The files have more than ${MAX_COLUMNS} columns between them.`,
      });
    });
  parts.forEach(placesOf);

  function lacksOf(part: RecordSource): Remark[] {
    const own = new Set(keysOf(part));
    const lacking = [...positions].filter(([key, at]) => !own.has(key) && (names[at] || isNameless(part)));
    const listed = lacking.map(([, at]) => excerpt(tableNames(names)[at]!)).join(', ');
    return listed ? [{ text: `It has no column ${listed}, so its rows have NULL there.` }] : [];
  }

  return {
    ...first,
    name,
    names,
    quotesFreely: parts.some((part) => part.quotesFreely),
    where: (place) => {
      const part = parts[Math.floor(place / LINES_PER_FILE)]!;
      return `${part.where(place % LINES_PER_FILE)} of ${part.name}`;
    },
    read(signal) {
      const readings = parts.map((part) => part.read(signal));
      async function* batches(): AsyncGenerator<Records> {
        for (const [index, part] of parts.entries()) {
          const placed = (line: number): number => index * LINES_PER_FILE + line;
          for await (const { fields, lines, faults } of readings[index]!.batches) {
            const places = placesOf(part);
            const moved = fields.map((record) => {
              const row: Value[] = [];
              places.forEach((place, at) => (row[place] = record[at] ?? null));
              return row;
            });
            yield {
              fields: moved,
              lines: lines.map(placed),
              faults: faults && new Map([...faults].map(([line, fault]) => [placed(line), fault])),
            };
          }
        }
      }
      const remarks = (): Remark[] =>
        parts.flatMap((part, index) =>
          [...readings[index]!.remarks(), ...lacksOf(part)].map((remark) => ({
            ...remark,
            text: `${part.name}: ${remark.text}`,
          })),
        );
      return { batches: batches(), remarks };
    },
  };
}
