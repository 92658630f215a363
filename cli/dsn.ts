import { describeAddress, masked, withDataSources } from '../engine/sources/dsn/data-sources';
import { saveSourceAsDsn } from '../engine/sources/dsn/save-source';
import { testDsn } from '../engine/sources/dsn/test-dsn';
import { didYouMean } from '../shared/base/near-miss';
import { withBits } from '../shared/sources/bits';
import type { DataSource, DsnAddress, DsnScope } from '../shared/sources/data-source';
import { bitsRules, chosenBits } from './bits-option';
import { ExitCode, type Command } from './command';
import { printDataSources, printDrivers, printSaved } from './dsn-output';
import { jsonRules } from './json-report';
import { optionHelp } from './option-help';
import { parseOptions, usageError, type OptionRules, type Options } from './options';
import { givenSource, loginOptions, loginRules, sourceRules } from './source-options';
import { driverMessagesToStderr } from './terminal';

const scopeRules = {
  system: { help: 'A system DSN, which all users see. Changing one takes an administrator' },
  file: { help: 'A file DSN; NAME is its path. A NAME that ends in .dsn says the same' },
  ...bitsRules,
} satisfies OptionRules;
const listRules = {
  drivers: { help: 'list: the installed drivers instead' },
  ...jsonRules,
} satisfies OptionRules;
const addRules = {
  update: { help: 'add: change the DSN if it exists. Other settings stay; "Key=" removes one' },
  'save-password': { help: 'add: store the password, in clear. Without this it is left out' },
} satisfies OptionRules;

const help = `Lists, adds, tests and removes ODBC data sources (DSNs).

  odbcwb dsn list [--drivers] [--json]      The DSNs, or the installed drivers
  odbcwb dsn show NAME [--json]             A DSN's settings, with passwords masked
  odbcwb dsn add NAME "CONNECTION STRING"   Also from --sourcepath FILE, or from "DSN=other;Key=value"
  odbcwb dsn test NAME                      Connect and disconnect, within 15 seconds
  odbcwb dsn remove NAME

Options:
${optionHelp({ ...scopeRules, ...listRules, ...addRules, ...loginRules })}

Examples:
  odbcwb dsn add shop "Driver=PostgreSQL Unicode;Server=db1;Database=shop;UID=ann"
  odbcwb dsn add shop --update "Port=5433"
  odbcwb dsn add archive --sourcepath archive.sqlite
  odbcwb dsn add team/shop.dsn "DSN=shop"
  odbcwb dsn test shop -u bob
`;

const { source, sourcepath, sqlite3, user, password } = sourceRules;

function nameOf({ operands }: Options, maxOperands = 1): string {
  if (operands[0] === undefined) throw usageError('The name of the DSN is missing.');
  if (operands.length > maxOperands)
    throw usageError('There are too many arguments. Put quotes around one that has blanks.');
  return operands[0];
}

function addressOf(options: Options, name: string): DsnAddress {
  return {
    name,
    scope: options.oneOf(['system', 'file'] as const) ?? (/\.dsn$/i.test(name) ? 'file' : 'user'),
  };
}

/** Without an option, a user DSN hides a system DSN of the same name, as it does when connecting. */
function find(options: Options): Promise<DataSource> {
  const { name, scope } = addressOf(options, nameOf(options));
  const scopes: DsnScope[] = scope === 'user' ? ['user', 'system'] : [scope];
  return withDataSources((dataSources) => dataSources.read(name, scopes), chosenBits(options));
}

function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

async function list(args: string[]): Promise<void> {
  const options = parseOptions(args, { ...scopeRules, ...listRules });
  if (options.operands.length > 0) throw usageError('"dsn list" takes no name; "dsn show" does.');
  const only = options.oneOf(['system', 'file', 'drivers'] as const);
  await withDataSources(async (dataSources) => {
    if (only === 'drivers') (options.has('json') ? printJson : printDrivers)(await dataSources.drivers());
    else (options.has('json') ? printJson : printDataSources)(await dataSources.list(only && [only]));
  }, chosenBits(options));
}

async function show(args: string[]): Promise<void> {
  const options = parseOptions(args, { ...scopeRules, ...jsonRules });
  const { name, scope, bits, driver, attributes } = masked(await find(options));
  if (options.has('json')) {
    printJson({
      scope,
      name,
      bits,
      driver,
      attributes: Object.fromEntries(attributes.map(({ key, value }) => [key, value])),
    });
    return;
  }
  const lines = [
    `; ${withBits(`${scope} DSN`, bits)}`,
    `[${name}]`,
    `Driver=${driver}`,
    ...attributes.map(({ key, value }) => `${key}=${value}`),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

async function add(args: string[]): Promise<void> {
  const options = parseOptions(args, {
    ...scopeRules,
    source,
    sourcepath,
    sqlite3,
    user,
    password,
    ...addRules,
  });
  const byOption = givenSource(options);
  const address = addressOf(options, nameOf(options, byOption ? 1 : 2));
  const text = options.operands[1];
  const request = byOption ?? (text ? { source: text, ...loginOptions(options) } : undefined);
  if (!request)
    throw usageError('The connection string is missing, as in: dsn add NAME "Driver=…;Server=…".');
  const existing = options.has('update') ? 'merge' : 'refuse';
  printSaved(
    await saveSourceAsDsn(address, request, { existing, savePassword: options.has('save-password') }),
  );
}

async function test(args: string[], signal: AbortSignal): Promise<void> {
  const options = parseOptions(args, {
    ...scopeRules,
    ...loginRules,
  });
  const how = { ...driverMessagesToStderr, signal };
  process.stdout.write(`${await testDsn(await find(options), loginOptions(options), how)}\n`);
}

async function remove(args: string[]): Promise<void> {
  const options = parseOptions(args, scopeRules);
  const address = addressOf(options, nameOf(options));
  process.stdout.write(
    `Removed the ${describeAddress(await withDataSources((all) => all.remove(address), chosenBits(options)))}.\n`,
  );
}

const actions = new Map(Object.entries({ list, show, add, test, remove }));

export const command: Command = {
  help,
  async run([word = 'list', ...args], signal) {
    const action = actions.get(word);
    const words = [...actions.keys()];
    if (!action) throw usageError(`After "dsn" comes one of ${words.join(', ')}.${didYouMean(word, words)}`);
    await action(args, signal);
    return ExitCode.DONE;
  },
};
