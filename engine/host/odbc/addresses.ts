import koffi from 'koffi';

/** Where memory from `allocate` lies. */
export function addressOf(buffer: Buffer): bigint {
  return koffi.address(buffer);
}
