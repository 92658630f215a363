export const BITS_CHOICES = [32, 64] as const;

/** A driver is built for 32-bit or for 64-bit programs, and loads in no other. */
export type Bits = (typeof BITS_CHOICES)[number];

/** For people to read. 64 bits go without saying. */
export function withBits(name: string, bits: Bits | undefined): string {
  return bits === 32 ? `${name} (32-bit)` : name;
}

/** For a name that is installed in these widths. */
export function withAllBits(name: string, all: readonly (Bits | undefined)[] = []): string {
  return all.includes(32) && all.includes(64) ? `${name} (64-bit and 32-bit)` : withBits(name, all[0]);
}

/** Without `bits`, all. What has no width, such as a file DSN, is of both. */
export function ofBits<T extends { bits?: Bits }>(entries: readonly T[], bits: Bits | undefined): T[] {
  return entries.filter((entry) => !bits || (entry.bits ?? bits) === bits);
}
