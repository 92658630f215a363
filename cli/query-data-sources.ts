import { DSN_SCOPES } from '../shared/sources/data-source';
import { chosenBits } from './bits-option';
import { usageError, type OptionRules, type Options } from './options';
import { requiredSource } from './source-options';

/** The options by which `query` lists and writes data sources, as Qex does. */
export const dataSourceRules = {
  listdrivers: { help: 'List the installed drivers' },
  listdsn: { help: 'List the DSNs' },
  configuserdsn: { value: 'NAME', help: 'Create or change a user DSN from the source' },
  configsystemdsn: { value: 'NAME', help: 'The same for a system DSN' },
  configfiledsn: { value: 'PATH', help: 'The same for a file DSN' },
  'save-password': { help: 'Store the password in that DSN, in clear' },
} satisfies OptionRules;

/** True when one of those options was given, and the command therefore needs no SQL. */
export async function runDataSourceOptions(options: Options): Promise<boolean> {
  const scopes = DSN_SCOPES.filter((scope) => options.has(`config${scope}dsn`));
  const savePassword = options.has('save-password');
  if (savePassword && scopes.length === 0)
    throw usageError('--save-password goes with one of the --config…dsn options.');
  const isListing = options.has('listdrivers') || options.has('listdsn');
  if (scopes.length === 0 && !isListing) return false;

  const { printDataSources, printDrivers, printSaved } = await import('./dsn-output');
  for (const scope of scopes) {
    const { saveSourceAsDsn } = await import('../engine/sources/dsn/save-source');
    const address = { scope, name: options.value(`config${scope}dsn`)! };
    printSaved(
      await saveSourceAsDsn(address, await requiredSource(options), { existing: 'merge', savePassword }),
    );
  }
  if (!isListing) return true;
  const { withDataSources } = await import('../engine/sources/dsn/data-sources');
  await withDataSources(async (dataSources) => {
    if (options.has('listdrivers')) printDrivers(await dataSources.drivers());
    if (options.has('listdsn')) printDataSources(await dataSources.list());
  }, chosenBits(options));
  return true;
}
