import type { DialectName } from '../../dialects';

/** In characters or in bytes of UTF-8, as the database counts. */
const longestName: Partial<Record<DialectName, number>> = {
  postgresql: 63,
  mysql: 64,
  sqlserver: 128,
  oracle: 128,
  db2: 128,
  access: 64,
};

const forbidden: Partial<Record<DialectName, RegExp>> = {
  mysql: /[\0\u{10000}-\u{10FFFF}]|\s$/gu,
  oracle: /[\0"]/g,
  access: /[\p{Cc}.!`[\]]|^ /gu,
};

const encoder = new TextEncoder();

/** Hands out names that a dialect accepts and that differ from each other, changing as little as it can. */
export function nameGiver(dialect: DialectName, isCaseSensitive = false): (wanted: string) => string {
  const taken = new Set<string>();
  const countsBytes = dialect !== 'mysql' && dialect !== 'sqlserver' && dialect !== 'access';
  const lengthOf = (name: string): number => (countsBytes ? encoder.encode(name).length : name.length);
  const keyOf = (name: string): string =>
    isCaseSensitive || dialect === 'postgresql' ? name : name.toLowerCase();
  return (wanted) => {
    for (let attempt = 1; ; attempt++) {
      const suffix = attempt === 1 ? '' : `_${attempt}`;
      const room = (longestName[dialect] ?? Infinity) - suffix.length;
      const characters = [...wanted].slice(0, room);
      while (lengthOf(characters.join('')) > room) characters.pop();
      const name = characters.join('').replace(forbidden[dialect] ?? /\0/g, '_') + suffix;
      if (taken.has(keyOf(name))) continue;
      taken.add(keyOf(name));
      return name;
    }
  };
}
