import { Parser } from 'saxen';

/** Far above a cell's 32,767 characters. Without it, a part that has no tags would be held whole. */
const MAX_UNTAGGED_CHARACTERS = 10_000_000;

export type Attributes = () => Record<string, string | undefined>;

/** Elements are named without their prefix. Text and attributes come as they are written; see `unescapeXml`. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Also undoes `_x000D_`, which is how workbooks write the characters that XML lacks. */
export function unescapeXml(text: string): string {
  if (!/[&\r]|_x/.test(text)) return text;
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (all, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (entities[name!] ?? all),
    )
    .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Yields after each piece, so that the caller can take what the handler has gathered. */
export async function* readXml(pieces: AsyncIterable<string>, handler: XmlHandler): AsyncGenerator<void> {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let untagged = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      untagged = 0;
      handler.open(local(name), attributes);
    })
    .on('closeTag', (name) => handler.close?.(local(name)))
    .on('text', (text) => handler.text?.(text))
    .on('cdata', (text) => handler.text?.(text.replaceAll('&', '&amp;')))
    .on('error', (error) => {
      throw error;
    });
  for await (const piece of pieces) {
    if ((untagged += piece.length) > MAX_UNTAGGED_CHARACTERS)
      throw new Error(
        `a value is longer than the limit of ${MAX_UNTAGGED_CHARACTERS / 1e6} million characters`,
      );
    parser.write(piece);
    yield;
  }
  parser.end();
}
