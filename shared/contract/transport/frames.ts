// A frame is the length of a JSON text, the text, and then the bytes of the typed arrays in the
// value. The window's two transports and the hosts all use it, whatever version of V8 each end runs on.

import type { TextEcho } from './text-echo';

const ARRAY_KEY = '\0array';
const HEADER_BYTES = 4;
/** Arrays start at multiples of this, so that they can be read where they lie. */
const ALIGNMENT = 8;
const LONG_TEXT_LENGTH = 1 << 16;
const arrayTypes = { Uint8Array, Int32Array, Float64Array };
type ArrayTypeName = keyof typeof arrayTypes;
type ArrayReference =
  | [type: ArrayTypeName | 'text', start: number, byteLength: number]
  | [type: 'echo', number: number]
  | [type: 'map', entries: [unknown, unknown][]]
  | [type: 'number', text: string]
  | [type: 'undefined'];

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const aligned = (offset: number): number => Math.ceil(offset / ALIGNMENT) * ALIGNMENT;

interface Echoes {
  /** For frames from the service: takes note of their long texts. */
  notes?: TextEcho;
  /** For frames to the service: stands in for a text that it has sent. */
  echoes?: TextEcho;
}

/** A script of many megabytes crosses much faster as bytes than escaped. Only JSON keeps half a surrogate pair. */
function isLongText(value: unknown): value is string {
  return typeof value === 'string' && value.length >= LONG_TEXT_LENGTH && !/\p{Surrogate}/u.test(value);
}

function typeNameOf(view: ArrayBufferView): ArrayTypeName {
  const name = Object.prototype.toString.call(view).slice('[object '.length, -1);
  if (name in arrayTypes) return name as ArrayTypeName;
  throw new TypeError(`A ${name} cannot cross the service boundary.`);
}

/** What JSON would lose. */
function referenceTo(value: unknown, isInArray: boolean): ArrayReference | undefined {
  if (value instanceof Map) return ['map', [...value]];
  if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)];
  return value === undefined && isInArray ? ['undefined'] : undefined;
}

const isBuffer = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value) && 'toJSON' in value;

/** JSON.stringify calls a Buffer's `toJSON` before any replacer, and that makes a number of each byte. */
function withoutBuffers(holder: unknown): unknown {
  if (typeof holder !== 'object' || holder === null || !Object.values(holder).some(isBuffer)) return holder;
  const plain = (value: unknown): unknown =>
    isBuffer(value) ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : value;
  if (Array.isArray(holder)) return holder.map(plain);
  return Object.fromEntries(Object.entries(holder).map(([key, value]) => [key, plain(value)]));
}

/**
 * A frame as pieces to send one after another. The arrays are not copied.
 * @param message JSON values, with maps, Uint8Array, Int32Array and Float64Array anywhere in them.
 */
export function framePieces(message: object, { notes, echoes }: Echoes = {}): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const longTexts: string[] = [];
  let arrayBytes = 0;
  const json = JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    // `value` may have been through a `toJSON`.
    const original = this[key];
    if (typeof original === 'string' && echoes?.isLatest(original))
      return { [ARRAY_KEY]: ['echo', echoes.latest] };
    const isRawText = isLongText(original);
    if (isRawText) longTexts.push(original);
    const view = isRawText ? encoder.encode(original) : original;
    if (!ArrayBuffer.isView(view)) {
      const reference = referenceTo(original, Array.isArray(this));
      return reference ? { [ARRAY_KEY]: reference } : withoutBuffers(value);
    }
    const start = aligned(arrayBytes);
    if (start > arrayBytes) arrays.push(new Uint8Array(start - arrayBytes));
    arrays.push(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    arrayBytes = start + view.byteLength;
    return { [ARRAY_KEY]: [isRawText ? 'text' : typeNameOf(view), start, view.byteLength] };
  });
  const text = encoder.encode(json);
  const head = new Uint8Array(aligned(HEADER_BYTES + text.length)).fill(0x20, HEADER_BYTES + text.length);
  new DataView(head.buffer).setUint32(0, head.length - HEADER_BYTES);
  head.set(text, HEADER_BYTES);
  // Only now is it certain that the other end will see them.
  for (const longText of longTexts) notes?.note(longText);
  return [head, ...arrays];
}

export function encodeFrame(message: object, echoes?: Echoes): Uint8Array<ArrayBuffer> {
  const pieces = framePieces(message, echoes);
  const frame = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const piece of pieces) {
    frame.set(piece, end);
    end += piece.length;
  }
  return frame;
}

/** @param how With `inPlace`, arrays are views of the frame, which must then be aligned. */
export function decodeFrame(
  frame: Uint8Array,
  { notes, echoes, inPlace }: Echoes & { inPlace?: true } = {},
): unknown {
  const textEnd = HEADER_BYTES + new DataView(frame.buffer, frame.byteOffset, frame.length).getUint32(0);
  const json = decoder.decode(frame.subarray(HEADER_BYTES, textEnd));
  const resolve = (reference: ArrayReference): unknown => {
    if (reference[0] === 'undefined') return undefined;
    if (reference[0] === 'number') return Number(reference[1]);
    if (reference[0] === 'map') return new Map(reference[1]);
    if (reference[0] === 'echo') return echoes?.textOf(reference[1]);
    const [type, start, byteLength] = reference;
    const bytes = frame.subarray(textEnd + start, textEnd + start + byteLength);
    if (type === 'text') {
      const text = decoder.decode(bytes);
      notes?.note(text);
      return text;
    }
    // The copy aligns the array and lets the frame go.
    const { buffer, byteOffset, length } = inPlace ? bytes : new Uint8Array(bytes);
    return new arrayTypes[type](
      buffer as ArrayBuffer,
      byteOffset,
      length / arrayTypes[type].BYTES_PER_ELEMENT,
    );
  };
  const revive = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const members = value as Record<string, unknown>;
    for (const key of Object.keys(members)) members[key] = revive(members[key]);
    return members[ARRAY_KEY] ? resolve(members[ARRAY_KEY] as ArrayReference) : value;
  };
  const message: unknown = JSON.parse(json);
  return json.includes(JSON.stringify(ARRAY_KEY)) ? revive(message) : message;
}
