const digits = new TextEncoder().encode('0123456789ABCDEF');
const decoder = new TextDecoder();

/** Writes upper-case hex digits into `target` and returns where they end. */
export function writeHex(bytes: Uint8Array, target: Uint8Array, start: number): number {
  let end = start;
  for (let i = 0; i < bytes.length; i++) {
    target[end++] = digits[bytes[i]! >> 4]!;
    target[end++] = digits[bytes[i]! & 15]!;
  }
  return end;
}

export function toHex(bytes: Uint8Array): string {
  const text = new Uint8Array(bytes.length * 2);
  writeHex(bytes, text, 0);
  return decoder.decode(text);
}

/** Null unless the text is whole pairs of hex digits. */
export function fromHex(text: string): Uint8Array | null {
  if (text.length % 2 !== 0 || /[^0-9a-f]/i.test(text)) return null;
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(text.slice(i * 2, i * 2 + 2), 16);
  return bytes;
}
