// mdb-reader skips a table's indexes, so they are read from the pages that define it.
import iconv from 'iconv-lite';
import type { Index } from '../../../shared/values/table';

/** Offsets and sizes within a table's definition. */
const layouts = {
  jet3: {
    page: 2048,
    columnCount: 25,
    counts: 27,
    start: 43,
    statistics: 8,
    column: 18,
    number: 1,
    lead: 0,
    real: 39,
    flags: 38,
    logical: 20,
    unit: 1,
  },
  jet4: {
    page: 4096,
    columnCount: 45,
    counts: 47,
    start: 63,
    statistics: 12,
    column: 25,
    number: 5,
    lead: 4,
    real: 52,
    flags: 46,
    logical: 28,
    unit: 2,
  },
};
const DEFINITION_PAGE = 2;
const [PRIMARY, FOREIGN] = [1, 2];
const UNUSED = 0xffff;
const COLUMN_SLOTS = 10;

export const isJet3 = (file: Buffer): boolean => file[0x14] === 0;

export function decodeText(bytes: Buffer, isOld: boolean): string {
  return isOld ? iconv.decode(bytes, 'windows-1252') : bytes.toString('utf16le');
}

/** Undefined where the pages are encrypted. */
export function tableKeys(
  file: Buffer,
  firstPage: number,
): { primaryKey: string[]; indexes: Index[] } | undefined {
  const layout = isJet3(file) ? layouts.jet3 : layouts.jet4;
  const pages: Buffer[] = [];
  for (let number = firstPage; number > 0; number = file.readUInt32LE(number * layout.page + 4)) {
    const page = file.subarray(number * layout.page, (number + 1) * layout.page);
    if (page[0] !== DEFINITION_PAGE || page[1] !== 1) return undefined;
    pages.push(pages.length === 0 ? page : page.subarray(8));
  }
  const definition = Buffer.concat(pages);
  const [logicalCount, realCount] = [0, 4].map((at) => definition.readUInt32LE(layout.counts + at)) as [
    number,
    number,
  ];
  let at = layout.start + realCount * layout.statistics;
  const take = (size: number): Buffer => definition.subarray(at, (at += size));
  const takeName = (): string => decodeText(take(take(layout.unit).readUIntLE(0, layout.unit)), isJet3(file));

  const numbers = Array.from({ length: definition.readUInt16LE(layout.columnCount) }, () =>
    take(layout.column).readUInt16LE(layout.number),
  );
  const names = new Map(numbers.map((number) => [number, takeName()]));
  const real = Array.from({ length: realCount }, () => {
    const entry = take(layout.real);
    const slots = Array.from({ length: COLUMN_SLOTS }, (_, slot) => layout.lead + slot * 3);
    const columns = slots
      .filter((slot) => entry.readUInt16LE(slot) !== UNUSED)
      .map((slot) => ({
        name: names.get(entry.readUInt16LE(slot)) ?? '',
        descending: (entry[slot + 2]! & 1) === 0,
      }));
    return { columns, unique: (entry[layout.flags]! & 1) === 1 };
  });
  const logical = Array.from({ length: logicalCount }, () => take(layout.logical).subarray(layout.lead)).map(
    (entry) => ({
      name: takeName(),
      uses: real[entry.readUInt32LE(4)]!,
      role: entry[19],
    }),
  );

  const primary = logical.find(({ role }) => role === PRIMARY)?.uses;
  // Several names may share one index, and each relationship has a hidden one.
  const own = logical.filter(({ role, uses }) => role !== FOREIGN && uses !== primary);
  return {
    primaryKey: primary?.columns.map(({ name }) => name) ?? [],
    indexes: own
      .filter((index) => own.find(({ uses }) => uses === index.uses) === index)
      .map(({ name, uses }) => ({ name, ...uses })),
  };
}
