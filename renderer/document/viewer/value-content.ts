import { service } from '../../kit/service';
import { findImage, hexDump, indentJson, pageText } from './value-formats';

export type ValueMode = 'text' | 'indented' | 'hex' | 'image';

const PAGE_BYTES = { text: 64 * 1024, hex: 16 * 1024 };
const MAX_JSON_BYTES = 4 * 1024 * 1024;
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
  json?: string;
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
  const mayBeJson = length <= MAX_JSON_BYTES && /^\s*[[{]/.test(pageText(bytes, bytes.length, true));
  const json = mayBeJson ? indentJson(pageText(await read(address, 0, length), length, true)) : undefined;
  return { length, json, modes: json === undefined ? ['text', 'hex'] : ['indented', 'text', 'hex'] };
}

/** Indented JSON is paged by lines, the others by bytes. */
const JSON_PAGE_LINES = 2000;

export function pageCountOf(facts: ValueFacts, mode: ValueMode): number {
  if (mode === 'image') return 1;
  if (mode === 'indented') return Math.ceil(facts.json!.split('\n').length / JSON_PAGE_LINES);
  return Math.max(1, Math.ceil(facts.length / PAGE_BYTES[mode]));
}

export async function readPage(
  address: ValueAddress,
  facts: ValueFacts,
  mode: ValueMode,
  page: number,
): Promise<string> {
  if (mode === 'image') return '';
  if (mode === 'indented') {
    return facts
      .json!.split('\n')
      .slice(page * JSON_PAGE_LINES, (page + 1) * JSON_PAGE_LINES)
      .join('\n');
  }
  const size = PAGE_BYTES[mode];
  if (mode === 'hex') return hexDump(await read(address, page * size, size), page * size);
  return pageText(await read(address, page * size, size + 3), size, page === 0);
}
