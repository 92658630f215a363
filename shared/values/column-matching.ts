/** `Order ID`, `order_id` and `OrderId` all give `orderid`. */
function essence(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The columns that `name` may mean, by the closest likeness that any has: spelling, then case, then letters and digits. */
export function columnsNamed<T extends { name: string }>(columns: readonly T[], name: string): T[] {
  for (const form of [String, (text: string): string => text.normalize().toLowerCase(), essence]) {
    const wanted = form(name);
    const found = wanted === '' ? [] : columns.filter((column) => form(column.name) === wanted);
    if (found.length > 0) return found;
  }
  return [];
}
