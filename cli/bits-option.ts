import { bitsIfInstalled } from '../engine/database/connections/source-bits';
import type { Bits } from '../shared/sources/bits';
import type { OptionRules, Options } from './options';

export const bitsRules = {
  bits: { value: '32|64', help: 'On Windows, which DSN or driver to use where both kinds have the name' },
} satisfies OptionRules;

export function chosenBits(options: Options, name = 'bits'): Bits | undefined {
  const word = options.choice(name, ['32', '64']);
  return word && (Number(word) as Bits);
}

/** For one of a command's several sources: --bits counts if its name is installed in that width. */
export function bitsAmongSeveral(options: Options, source: string): Bits | undefined {
  const bits = chosenBits(options);
  return bits && bitsIfInstalled(source, bits);
}
