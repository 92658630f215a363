import type { FieldFormat } from './job';

/** UTF-8 bytes as a string of one character a byte. Editing in this form leaves any invalid bytes as they are. */
function asByteString(text: string): string {
  return Buffer.from(text).toString('latin1');
}

const isContinuationByte = (code: number): boolean => (code & 0xc0) === 0x80;

/** Pads or cuts a byte string to a number of characters. */
export function fitToWidth(field: string, width: number): string {
  let characters = 0;
  for (let at = 0; at < field.length; at++) {
    if (!isContinuationByte(field.charCodeAt(at)) && characters++ === width) return field.slice(0, at);
  }
  return field + ' '.repeat(width - characters);
}

/** Makes the function that applies `/h`, `/r`, `/f` and the doubling of `/q`, in that order, to a byte string. */
export function fieldEditor(format: FieldFormat): (field: string, width: number | undefined) => string {
  const lineBreakText = asByteString(format.lineBreakText);
  const blanked = format.blanked.map(asByteString);
  const quote = asByteString(format.quote ?? '');
  return (original, width) => {
    let field = original.replace(/\r\n?|\n/g, () => lineBreakText);
    for (const character of blanked) field = field.replaceAll(character, ' ');
    if (width !== undefined) field = fitToWidth(field, width);
    return quote ? field.replaceAll(quote, () => quote + quote) : field;
  };
}
