import { service } from '../../kit/service';
import { findImage, hexDump, indentJson, indentXml, pageText } from './value-formats';

export type ValueMode = 'text' | 'json' | 'xml' | 'hex' | 'image';

const pageBytes = (mode: ValueMode): number => (mode === 'hex' ? 16 : 64) * 1024;
const MAX_INDENTED_BYTES = 4 * 1024 * 1024;
const MAX_IMAGE_BYTES = 32 * 1024 * 1024;

export interface ValueAddress {
  resultId: string;
  row: number;
  column: number;
}

/** What a value is, and the ways it can be shown, the best first. */
export interface ValueFacts {
  length: number;
  modes: ValueMode[];
  indented?: string;
  image?: Blob;
}

async function read(address: ValueAddress, offset: number, maxBytes: number): Promise<Uint8Array> {
  return (await service.documents.value({ ...address, offset, maxBytes }))!.bytes;
}

/** Null for a NULL. */
export async function inspectValue(address: ValueAddress, isBinary: boolean): Promise<ValueFacts | null> {
  const head = await service.documents.value({ ...address, offset: 0, maxBytes: 1024 });
  if (!head) return null;
  const { length, bytes } = head;
  if (isBinary) {
    const found = length <= MAX_IMAGE_BYTES ? findImage(bytes) : undefined;
    if (!found) return { length, modes: ['hex', 'text'] };
    const picture = (await read(address, found.start, length)).slice();
    return { length, modes: ['image', 'hex', 'text'], image: new Blob([picture], { type: found.type }) };
  }
  const opening =
    length <= MAX_INDENTED_BYTES && /^\s*([[{<])/.exec(pageText(bytes, bytes.length, true))?.[1];
  const [mode, indent] = opening === '<' ? (['xml', indentXml] as const) : (['json', indentJson] as const);
  const indented = opening ? indent(pageText(await read(address, 0, length), length, true)) : undefined;
  return { length, indented, modes: indented === undefined ? ['text', 'hex'] : [mode, 'text', 'hex'] };
}

/** JSON and XML are paged by lines, the others by bytes. */
const INDENTED_PAGE_LINES = 2000;

const isIndented = (facts: ValueFacts, mode: ValueMode): boolean =>
  facts.indented !== undefined && mode === facts.modes[0];

export function pageCountOf(facts: ValueFacts, mode: ValueMode): number {
  if (mode === 'image') return 1;
  if (isIndented(facts, mode)) return Math.ceil(facts.indented!.split('\n').length / INDENTED_PAGE_LINES);
  return Math.max(1, Math.ceil(facts.length / pageBytes(mode)));
}

export async function readPage(
  address: ValueAddress,
  facts: ValueFacts,
  mode: ValueMode,
  page: number,
): Promise<string> {
  if (mode === 'image') return '';
  if (isIndented(facts, mode)) {
    return facts
      .indented!.split('\n')
      .slice(page * INDENTED_PAGE_LINES, (page + 1) * INDENTED_PAGE_LINES)
      .join('\n');
  }
  const size = pageBytes(mode);
  if (mode === 'hex') return hexDump(await read(address, page * size, size), page * size);
  return pageText(await read(address, page * size, size + 3), size, page === 0);
}
