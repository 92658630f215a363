// A frame is the length of a JSON text, the text, and then the bytes of the typed arrays in the
// value. Both transports use it, so that a value arrives the same way through either.

import type { TextEcho } from './text-echo';

const ARRAY_KEY = '\0array';
const HEADER_BYTES = 4;
const LONG_TEXT_LENGTH = 1 << 16;
const arrayTypes = { Uint8Array, Int32Array, Float64Array };
type ArrayTypeName = keyof typeof arrayTypes;
type ArrayReference =
  [type: ArrayTypeName | 'text', start: number, byteLength: number] | [type: 'echo', number: number];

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

/** Takes JSON values, with Uint8Array, Int32Array and Float64Array anywhere in them. */
export function encodeFrame(message: object, { notes, echoes }: Echoes = {}): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  const longTexts: string[] = [];
  let arrayBytes = 0;
  const json = JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    // `value` has been through `toJSON`, which a Buffer has.
    const original = this[key];
    if (typeof original === 'string' && echoes?.isLatest(original))
      return { [ARRAY_KEY]: ['echo', echoes.latest] };
    const isRawText = isLongText(original);
    if (isRawText) longTexts.push(original);
    const view = isRawText ? new TextEncoder().encode(original) : original;
    if (!ArrayBuffer.isView(view)) return value;
    const reference: ArrayReference = [isRawText ? 'text' : typeNameOf(view), arrayBytes, view.byteLength];
    arrays.push(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    arrayBytes += view.byteLength;
    return { [ARRAY_KEY]: reference };
  });
  const text = new TextEncoder().encode(json);
  const frame = new Uint8Array(HEADER_BYTES + text.length + arrayBytes);
  new DataView(frame.buffer).setUint32(0, text.length);
  let end = HEADER_BYTES;
  for (const part of [text, ...arrays]) {
    frame.set(part, end);
    end += part.length;
  }
  // Only now is it certain that the other end will see them.
  for (const longText of longTexts) notes?.note(longText);
  return frame;
}

export function decodeFrame(frame: Uint8Array, { notes, echoes }: Echoes = {}): unknown {
  const textEnd = HEADER_BYTES + new DataView(frame.buffer, frame.byteOffset, frame.length).getUint32(0);
  const json = new TextDecoder().decode(frame.subarray(HEADER_BYTES, textEnd));
  if (!json.includes(JSON.stringify(ARRAY_KEY))) return JSON.parse(json);
  return JSON.parse(json, (_, value: { [ARRAY_KEY]?: ArrayReference } | null) => {
    if (!value?.[ARRAY_KEY]) return value;
    const reference = value[ARRAY_KEY];
    if (reference[0] === 'echo') return echoes?.textOf(reference[1]);
    const [type, start, byteLength] = reference;
    const bytes = frame.subarray(textEnd + start, textEnd + start + byteLength);
    // The copy aligns the array and lets the frame go.
    if (type !== 'text') return new arrayTypes[type](new Uint8Array(bytes).buffer);
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    notes?.note(text);
    return text;
  });
}
