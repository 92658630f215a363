import { parseDriverOptions, type DriverOptions } from '../shared/sources/driver-options';
import type { OptionRules, Options } from './options';

export const driverOptionRules = {
  'driver-option': {
    value: 'NAME=VALUE',
    repeatable: true,
    help: 'Overrule what was found out about the driver, such as text=narrow, encoding=cp850,\nrow-arrays=off, parameter-arrays=off or transactions=off. docs/other-drivers.md has all',
  },
} satisfies OptionRules;

export function chosenDriverOptions(options: Options): DriverOptions | undefined {
  return options.has('driver-option') ? parseDriverOptions(options.values('driver-option')) : undefined;
}
