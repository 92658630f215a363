import type { CellChange } from './changed-cells';

const [COMMA, MINUS, POINT] = [0x2c, 0x2d, 0x2e];

/** With a point and a leading zero, where a driver has followed its locale: `21,45`, `,5`, `-.50`. */
export function plainNumber(text: string): string {
  return text.replace(
    /^(-?)(\d*)[.,](?=\d+(e[+-]?\d+)?$)/i,
    (_, sign: string, whole: string) => `${sign}${whole || 0}.`,
  );
}

export const toPlainNumber: CellChange = {
  mayApply(bytes, start, end) {
    for (let at = start; at < end; at++) if (bytes[at] === COMMA) return true;
    return bytes[bytes[start] === MINUS ? start + 1 : start] === POINT;
  },
  apply: plainNumber,
};
