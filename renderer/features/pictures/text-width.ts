let context: OffscreenCanvasRenderingContext2D | undefined;
let family: string | undefined;

/** SVG lays out no text, so a picture must know how wide its own is. */
export function textWidth(text: string, size = 12, isBold = false): number {
  context ??= new OffscreenCanvas(1, 1).getContext('2d')!;
  family ??= getComputedStyle(document.body).fontFamily;
  context.font = `${isBold ? 600 : 400} ${size}px ${family}`;
  return Math.ceil(context.measureText(text).width);
}

/** On one line, and with an ellipsis where it would be wider than `width`. */
export function fitted(text: string, width: number, size = 12, isBold = false): string {
  const line = text.replace(/\s/g, ' ');
  if (textWidth(line, size, isBold) <= width) return line;
  const letters = [...line.slice(0, width / 2)];
  while (letters.length > 0 && textWidth(`${letters.join('')}…`, size, isBold) > width) letters.pop();
  return `${letters.join('')}…`;
}
