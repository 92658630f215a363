import { toHex } from '../../../shared/values/hex';

const HEX_LINE_BYTES = 16;
/** Deeper levels are not indented further, which keeps the output linear in the input. */
const MAX_INDENT = 40;

const isContinuation = (byte: number | undefined): boolean => byte !== undefined && (byte & 0xc0) === 0x80;

/**
 * The characters that start within the first `size` bytes, so that consecutive pages join up
 * exactly. `bytes` must reach 3 bytes further, where the value does.
 */
export function pageText(bytes: Uint8Array, size: number, isFirstPage: boolean): string {
  let start = 0;
  let end = Math.min(size, bytes.length);
  while (!isFirstPage && start < 3 && isContinuation(bytes[start])) start++;
  while (end < size + 3 && isContinuation(bytes[end])) end++;
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start, end));
}

export function hexDump(bytes: Uint8Array, offset: number): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += HEX_LINE_BYTES) {
    const line = bytes.subarray(at, at + HEX_LINE_BYTES);
    const address = (offset + at).toString(16).toUpperCase().padStart(8, '0');
    const pairs = toHex(line)
      .replace(/../g, '$& ')
      .padEnd(HEX_LINE_BYTES * 3);
    lines.push(`${address}  ${pairs} ${String.fromCharCode(...line).replace(/[^ -~]/g, '.')}`);
  }
  return lines.join('\n');
}

function endOfString(text: string, open: number): number {
  let at = open + 1;
  while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** Undefined unless the text is a JSON object or array. Only blanks change, so numbers and repeated keys stay. */
export function indentJson(text: string): string | undefined {
  try {
    if (!/^\s*[[{]/.test(text)) return undefined;
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const tokens = /\{\s*\}|\[\s*\]|["{}[\],:]|[^\s"{}[\],:]+/g;
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
  let indented = '';
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '"') {
      tokens.lastIndex = endOfString(text, match.index);
      indented += text.slice(match.index, tokens.lastIndex);
    } else if (token === '{' || token === '[') {
      depth++;
      indented += token + newLine();
    } else if (token === '}' || token === ']') {
      depth--;
      indented += newLine() + token;
    } else if (token === ',') indented += token + newLine();
    else indented += token === ':' ? ': ' : token.replace(/\s/g, '');
  }
  return indented;
}

/** A comment, a CDATA section, a declaration, a tag, or text. */
const XML_PIECE =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>|<(\/?)([\p{L}_:][^\s/<>]*)(?:\s(?:[^"'<>]|"[^"<]*"|'[^'<]*')*|\/)?>|[^<]+/uy;

interface XmlPiece {
  text: string;
  /** +1 for a start tag, -1 for an end tag. */
  step: number;
  /** For the start tag of an element that holds text, the position of its end tag. */
  inlineUntil?: number;
}

function xmlPieces(text: string): XmlPiece[] | undefined {
  const pieces: XmlPiece[] = [];
  const open: { name: string; start: XmlPiece; hasText: boolean; hasMarkup: boolean }[] = [];
  for (XML_PIECE.lastIndex = 0; XML_PIECE.lastIndex < text.length;) {
    const [whole, slash, name] = XML_PIECE.exec(text) ?? [];
    if (whole === undefined) return undefined;
    const piece = { text: whole, step: slash ? -1 : name && !whole.endsWith('/>') ? 1 : 0 };
    const parent = open.at(-1);
    if (slash) {
      if (open.pop()?.name !== name) return undefined;
      if (parent!.hasText || !parent!.hasMarkup) parent!.start.inlineUntil = pieces.length;
    } else if (/^\s*[^<\s]|^<!\[/.test(whole)) {
      if (!parent) return undefined;
      parent.hasText = true;
    } else if (parent && whole.startsWith('<')) parent.hasMarkup = true;
    if (piece.step > 0) open.push({ name: name!, start: piece, hasText: false, hasMarkup: false });
    pieces.push(piece);
  }
  return open.length === 0 ? pieces : undefined;
}

/** Undefined unless the tags match. Only the blanks between tags change, and none inside an element that holds text. */
export function indentXml(text: string): string | undefined {
  const pieces = xmlPieces(text);
  if (!pieces) return undefined;
  const lines: string[] = [];
  for (let at = 0, depth = 0; at < pieces.length; at++) {
    const { text: own, step, inlineUntil } = pieces[at]!;
    if (own.trim() === '') continue;
    if (step < 0) depth--;
    const line = pieces.slice(at, (inlineUntil ?? at) + 1).map((piece) => piece.text);
    lines.push('  '.repeat(Math.min(depth, MAX_INDENT)) + line.join(''));
    if (inlineUntil !== undefined) at = inlineUntil;
    else if (step > 0) depth++;
  }
  return lines.join('\n');
}

const imageSignatures: [type: string, signature: RegExp][] = [
  ['image/png', /^\x89PNG/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/bmp', /^BM.{4}\0{4}/s],
];

/** Access puts a header of its own before a picture in an OLE Object field. */
const OLE_SIGNATURE = '151C';
const OLE_HEADER_BYTES = 512;

/** The kind of picture that these first bytes begin, and where it starts. */
export function findImage(bytes: Uint8Array): { type: string; start: number } | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, OLE_HEADER_BYTES));
  const lastStart = toHex(bytes.subarray(0, 2)) === OLE_SIGNATURE ? head.length : 0;
  for (let start = 0; start <= lastStart; start++) {
    const found = imageSignatures.find(([, signature]) => signature.test(head.slice(start)));
    if (found) return { type: found[0], start };
  }
  return undefined;
}
