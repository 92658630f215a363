import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

/** Says what is wrong with an exported file, or nothing when it holds exactly the expected rows. */
export async function findFault(
  file: string,
  count: number,
  expectedRow: (id: number) => string,
): Promise<string | undefined> {
  let rows = 0;
  let wrongRows = 0;
  for await (const line of createInterface({ input: createReadStream(file) })) {
    if (line !== expectedRow(++rows)) wrongRows++;
  }
  if (rows !== count) return `${rows.toLocaleString('en')} rows`;
  return wrongRows > 0 ? `${wrongRows.toLocaleString('en')} rows wrong` : undefined;
}
