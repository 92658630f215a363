import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

/** Says what is wrong with an exported file, or nothing when it holds each expected row `times` times, in any order. */
export async function findFault(
  file: string,
  count: number,
  expectedRow: (id: number) => string,
  times = 1,
  idAt = 0,
): Promise<string | undefined> {
  const seen = new Uint8Array(count + 1);
  let rows = 0;
  let wrongRows = 0;
  for await (const line of createInterface({ input: createReadStream(file) })) {
    const id = parseInt(line.slice(idAt), 10);
    rows++;
    if (!(id >= 1 && id <= count) || line !== expectedRow(id) || seen[id]!++ >= times) wrongRows++;
  }
  if (rows !== count * times) return `${rows.toLocaleString('en')} rows`;
  return wrongRows > 0 ? `${wrongRows.toLocaleString('en')} rows wrong` : undefined;
}
