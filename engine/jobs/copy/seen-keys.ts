const SHARDS = 256;

/**
 * The keys that a load has had, as hashes of 72 bits in 11 to 21 bytes each. Among a hundred million keys,
 * two get the same hash once in a million loads, which refuses a row and never loses one.
 */
export class SeenKeys {
  /** Many small tables grow one at a time, where one large table would need its memory twice. */
  private readonly shards = Array.from({ length: SHARDS }, () => ({ slots: new Int32Array(32), count: 0 }));

  /** False if the key is there already. */
  add(key: string): boolean {
    let [a, b, c] = [0x9e3779b9, 0x7f4a7c15, 0x2545f491];
    for (let at = 0; at < key.length; at++) {
      const code = key.charCodeAt(at);
      a = mix(a ^ code, 0x85ebca6b);
      b = mix(b + code, 0xc2b2ae35);
      c = mix(c ^ code, 0x27d4eb2f);
    }
    const shard = this.shards[mix(c, 0x85ebca6b) & (SHARDS - 1)]!;
    if (!put(shard.slots, mix(a, 0xc2b2ae35) || 1, b)) return false;
    if (++shard.count * 8 <= shard.slots.length * 3) return true;
    const grown = new Int32Array(shard.slots.length * 2);
    for (let at = 0; at < shard.slots.length; at += 2)
      if (shard.slots[at] !== 0) put(grown, shard.slots[at]!, shard.slots[at + 1]!);
    shard.slots = grown;
    return true;
  }
}

function mix(value: number, factor: number): number {
  const product = Math.imul(value, factor);
  return product ^ (product >>> 15);
}

/** A slot is two numbers, of which the first is 0 while it is free. */
function put(slots: Int32Array, first: number, second: number): boolean {
  const mask = slots.length - 1;
  let at = (first << 1) & mask;
  for (; slots[at] !== 0; at = (at + 2) & mask)
    if (slots[at] === first && slots[at + 1] === second) return false;
  [slots[at], slots[at + 1]] = [first, second];
  return true;
}
