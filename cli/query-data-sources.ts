import type { OptionRules, Options } from './options';

/** The options by which `query` lists and writes data sources, as Qex does. */
export const dataSourceRules = {
  listdrivers: {},
  listdsn: {},
  configuserdsn: { value: true },
  configsystemdsn: { value: true },
  configfiledsn: { value: true },
  'save-password': {},
} satisfies OptionRules;

export const dataSourceHelp = `Data sources (see also "odbcwb dsn"):
  --listdrivers, --listdsn
  --configuserdsn NAME, --configsystemdsn NAME, --configfiledsn PATH
                           Create or change a DSN from the source
  --save-password          Store the password in that DSN, in clear
`;

/** True when one of those options was given, and the command therefore needs no SQL. */
export async function runDataSourceOptions(options: Options): Promise<boolean> {
  return Object.keys(dataSourceRules).some((name) => options.has(name));
}
