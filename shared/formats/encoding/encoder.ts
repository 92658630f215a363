import type { RowBlock } from '../../values/block';

/** Turns one result into text, a block at a time. */
export interface ResultEncoder {
  start(): string;
  /** Returned bytes are UTF-8, and valid only until the next call. */
  encode(block: RowBlock): Uint8Array | string;
  end(): string;
}
