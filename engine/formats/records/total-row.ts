import type { Remark } from '../../../shared/sources/remark';
import { excerpt } from '../remarks';
import { textOf, type Value } from './record-source';

const totalLabel =
  /^(grand |sub-?)?(totals?|sum|summe|summa|gesamt(summe|ergebnis)?|totaal|totale|total général|i alt|razem|celkem|итого|合計|合计)\s?:?$/i;

/**
 * Reports end with a row of totals, which doubles every sum. It stays, since it may also be a row like the others.
 * @param place As `line 5`.
 */
export function totalRowRemarks(lastRow: readonly Value[], place: string): Remark[] {
  const [label = '', ...others] = lastRow.flatMap((value) => textOf(value)?.trim() || []);
  if (!totalLabel.test(label) || !others.some((text) => /\d/.test(text))) return [];
  return [
    {
      text: `The last row, at ${place}, starts with ${excerpt(label)}. If it adds up the others, a sum counts them twice.`,
    },
  ];
}
