/** A quoted field, which ends where a field does, or else anything up to there. */
const FIELD = /"([^"]*(?:""[^"]*)*)"(?=[\t\r\n]|$)|[^\t\r\n]*/y;

/** The cells of a range as a spreadsheet or a grid copies it. An empty cell is null, and `""` is the empty text. */
export function pastedRange(text: string): (string | null)[][] {
  const rows: (string | null)[][] = [[]];
  for (let at = 0; ; at++) {
    FIELD.lastIndex = at;
    const [field, quoted] = FIELD.exec(text)!;
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? (field || null));
    at += field.length;
    if (text[at] === '\t') continue;
    if (text.startsWith('\r\n', at)) at++;
    if (at + 1 >= text.length) return rows;
    rows.push([]);
  }
}
