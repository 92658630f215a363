import { UnreadableFile } from './remarks';

const ALWAYS_ALLOWED = 256e6;
/** Tables shrink to between a third and a fiftieth. A file that is made to fill a disk shrinks to a thousandth. */
const MAX_RATIO = 200;
const MAX_BYTES = 100e9;

/** Refuses data that unpacks to more than any real table of its packed size does. */
export function checkUnpackedSize(name: string, unpacked: number, packed: number): void {
  if (unpacked <= Math.min(Math.max(ALWAYS_ALLOWED, packed * MAX_RATIO), MAX_BYTES)) return;
  const limit =
    unpacked > MAX_BYTES
      ? `${MAX_BYTES / 1e9} GB`
      : `${ALWAYS_ALLOWED / 1e6} MB and more than ${MAX_RATIO} times its size`;
  throw new UnreadableFile(name, { text: `It unpacks to more than ${limit}, which is the limit.` });
}
