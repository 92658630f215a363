import { textOf, type Records } from './record-source';

/** The different numbers that are remembered, over all columns. Later ones are only compared with those. */
const REMEMBERED = 500_000;

/**
 * Finds the columns in which two spellings are one number, as the accounts `4000.1` and `4000.10` are.
 * @returns Such a pair for each of their positions.
 */
export async function findMergedCodes(
  batches: AsyncIterable<Records>,
  positions: number[],
): Promise<Map<number, [string, string]>> {
  const pairs = new Map<number, [string, string]>();
  const seen = new Map(positions.map((position) => [position, new Map<string, string>()]));
  let room = REMEMBERED;
  for await (const { fields } of batches) {
    for (const [position, spellings] of seen) {
      for (const record of fields) {
        const text = textOf(record[position])?.trim() ?? '';
        // Signs and thousands mark amounts, and nobody tells 0 from 0.00.
        if (!/^\d+([.,]\d+)?$/.test(text) || !/[1-9]/.test(text)) continue;
        const number = /[.,]/.test(text) ? text.replace(/[.,]?0*$/, '') : text;
        const other = spellings.get(number);
        if (other === undefined && room-- > 0) spellings.set(number, text);
        if (other === undefined || other === text) continue;
        pairs.set(position, [other, text]);
        seen.delete(position);
        break;
      }
    }
    if (seen.size === 0) break;
  }
  return pairs;
}
