import type { Cell } from './column';
import { toHex } from './hex';

/** Binary values show as upper-case hex. */
export function cellText(cell: NonNullable<Cell>): string {
  return typeof cell === 'string' ? cell : toHex(cell);
}
