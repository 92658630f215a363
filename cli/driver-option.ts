import { parseDriverOptions, type DriverOptions } from '../shared/sources/driver-options';
import type { SourceRequest } from '../shared/sources/source-request';
import type { OptionRules, Options } from './options';

const WRITING_OPTIONS = ['transactions', 'parameter-arrays'];

export const driverOptionRules = {
  'driver-option': {
    value: 'NAME=VALUE',
    repeatable: true,
    help: 'Overrule what was found out about the driver, such as text=narrow, encoding=cp850,\nrow-arrays=off, parameter-arrays=off or transactions=off. docs/other-drivers.md has all',
  },
} satisfies OptionRules;

export const targetDriverOptionRules = {
  'target-driver-option': {
    value: 'NAME=VALUE',
    repeatable: true,
    help: "As --driver-option, for the target's driver alone",
  },
} satisfies OptionRules;

export function chosenDriverOptions(options: Options): DriverOptions | undefined {
  return options.has('driver-option') ? parseDriverOptions(options.values('driver-option')) : undefined;
}

/** --driver-option is for the source. The target gets those about writing, and all if the source is a file. */
export function targetDriverOptions(options: Options, { source }: SourceRequest): DriverOptions {
  const general = Object.entries(chosenDriverOptions(options) ?? {}).filter(
    ([name]) => typeof source !== 'string' || WRITING_OPTIONS.includes(name),
  );
  return { ...Object.fromEntries(general), ...parseDriverOptions(options.values('target-driver-option')) };
}
