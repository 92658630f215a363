import { type DialectName, dialects } from '../../dialects';

const encoder = new TextEncoder();

/** Hands out names that a dialect accepts and that differ from each other, changing as little as it can. */
export function nameGiver(dialect: DialectName, isCaseSensitive = false): (wanted: string) => string {
  const taken = new Set<string>();
  const { longest = { bytes: Infinity }, forbidden, caseMatters } = dialects[dialect].names;
  const countsBytes = 'bytes' in longest;
  const lengthOf = (name: string): number => (countsBytes ? encoder.encode(name).length : name.length);
  const keyOf = (name: string): string =>
    isCaseSensitive || caseMatters === 'always' ? name : name.toLowerCase();
  return (wanted) => {
    for (let attempt = 1; ; attempt++) {
      const suffix = attempt === 1 ? '' : `_${attempt}`;
      const room = (countsBytes ? longest.bytes : longest.characters) - suffix.length;
      const characters = [...wanted].slice(0, room);
      while (lengthOf(characters.join('')) > room) characters.pop();
      const name = characters.join('').replace(forbidden, '_') + suffix;
      if (taken.has(keyOf(name))) continue;
      taken.add(keyOf(name));
      return name;
    }
  };
}
