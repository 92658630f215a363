// What a user may state about a driver, in the place of what we measure or it says of itself.
import { WorkbenchError } from '../base/errors';
import { didYouMean } from '../base/near-miss';

const SWITCH = ['on', 'off'] as const;

/** Each option's values. One with `any` takes other text as well. */
export const DRIVER_OPTIONS = {
  text: {
    values: ['wide', 'wide4', 'narrow'],
    help: 'Text crosses as UTF-16, as 4-byte characters, or as bytes',
  },
  encoding: { any: 'NAME', help: 'The encoding of those bytes, such as windows-1250 or cp850' },
  'row-arrays': { values: SWITCH, help: 'Fetch many rows in one call' },
  reread: { values: SWITCH, help: 'Read a value again that is longer than its column says' },
  floats: { values: ['binary', 'text'], help: 'How floating-point numbers are fetched' },
  'parameter-arrays': { values: SWITCH, help: 'Send many rows in one call' },
  transactions: { values: SWITCH, help: 'With off, a load commits each row' },
  quote: { values: ['none'], any: 'CHARACTER', help: 'What stands around a name' },
  catalog: { values: ['start', 'end', 'none'], help: "The catalog's place in a table's full name" },
  'catalog-separator': { any: 'CHARACTER', help: 'What parts it from the rest' },
  schemas: { values: SWITCH, help: "Whether a table's full name has its schema" },
  'name-case': { values: ['upper', 'lower', 'kept'], help: 'What becomes of a name without quotes' },
  'backslash-escapes': { values: SWITCH, help: 'Whether a backslash in a string starts an escape' },
} satisfies Record<string, { values?: readonly string[]; any?: string; help: string }>;

export type DriverOptions = Partial<Record<keyof typeof DRIVER_OPTIONS, string>>;

/** Before an option's name, it makes a key that may stand in any connection string. The driver never sees it. */
export const OPTION_KEY_PREFIX = 'odbcwb.';

export function isOn(value: string | undefined): boolean | undefined {
  return value === undefined ? undefined : value === 'on';
}

/** @param settings Each as `NAME=VALUE`. */
export function parseDriverOptions(settings: readonly string[]): DriverOptions {
  const names = Object.keys(DRIVER_OPTIONS);
  const entries = settings.map((setting) => {
    const [, name = '', value = ''] = /^\s*([^=]*?)\s*(?:=\s*(.*?)\s*)?$/s.exec(setting.toLowerCase())!;
    if (!names.includes(name))
      throw new WorkbenchError(
        'usage',
        `There is no driver option ${JSON.stringify(name)}.${didYouMean(name, names) || ` There are ${names.join(', ')}.`}`,
      );
    const { values = [], any }: { values?: readonly string[]; any?: string } =
      DRIVER_OPTIONS[name as keyof DriverOptions];
    if (values.includes(value) || (any && (any === 'CHARACTER' ? value.length === 1 : value !== '')))
      return [name, value];
    const allowed = [...values, ...(any ? [`a ${any.toLowerCase()}`] : [])];
    throw new WorkbenchError(
      'usage',
      `The driver option ${name} takes ${allowed.join(' or ')}, as in ${name}=${values[0] ?? '…'}.`,
    );
  });
  return Object.fromEntries(entries) as DriverOptions;
}
