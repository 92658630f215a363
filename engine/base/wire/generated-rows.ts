/** A query for the numbers from 0 up to 10 ** digits, as column `n`, in SQL that most sources take. */
export function numberedRows(from: string, digits: number): string {
  const tenRows = Array.from({ length: 10 }, (_, digit) => `select ${digit} as d${from}`).join(' union all ');
  const places = Array.from({ length: digits }, (_, place) => place);
  const sum = places.map((place) => `${10 ** place} * p${place}.d`).join(' + ');
  return `select ${sum} as n from ${places.map((place) => `(${tenRows}) p${place}`).join(', ')}`;
}
