import { enableCodeCache } from '../engine/base/code-cache';
import { productName, version } from '../engine/base/installation';
import { withSpareHost } from '../engine/database/connections/host-launch';
import { WorkbenchError } from '../shared/base/errors';
import type { Command } from './command';
import { runCommand } from './run-command';

/** Each command loads only its own code. */
const commands = new Map<string, () => Promise<{ command: Command }>>([
  ['batch', () => import('./batch')],
  ['run', () => import('./run')],
  ['query', () => import('./query')],
  ['compare', () => import('./compare')],
  ['copy', () => import('./copy')],
  ['dsn', () => import('./dsn')],
  ['doctor', () => import('./doctor')],
  ['inspect', () => import('./inspect')],
  ['serve', () => import('./serve')],
  ['open', () => import('./open')],
]);

const overview = `${productName} ${version}: a SQL workbench and command line for any ODBC source.

  odbcwb [file.sql …]             Open the workbench
  odbcwb serve                    The same workbench in a browser
  odbcwb =outfile [options] SQL   Batch mode: export or load, as ODBCTEST does
  odbcwb query SOURCE "SQL"       Formatted output, exports and copies
  odbcwb run -s SOURCE script     Run a script
  odbcwb compare --left A …       Find the rows in which two sources differ
  odbcwb copy --from A --to B     Move a whole database, and verify it
  odbcwb dsn …                    List, add, test and remove data sources
  odbcwb doctor [-s SOURCE]       Say why a driver or data source fails
  odbcwb inspect -s SOURCE        Report what a driver claims and does

"odbcwb COMMAND --help" has each command's options and examples; for batch mode, "odbcwb batch --help".
Exit codes: 0 done, 1 failed, 2 wrong command line, 130 interrupted.
`;

const isHelpFlag = (word: string | undefined): boolean =>
  ['--help', '-help', '-h', '/?'].includes(word ?? '');

function selectCommand(words: string[]): [name: string, args: string[]] {
  const [first = '', ...rest] = words;
  if (/^["']?=/.test(first)) return ['batch', words];
  if (/^\/connect:/i.test(first)) return ['run', words];
  if (commands.has(first)) return [first, rest];
  if (first !== 'help') return ['open', words];
  return [rest[0] ?? '', ['--help']];
}

async function main(words: string[], signal: AbortSignal): Promise<number> {
  if (isHelpFlag(words[0]) || words.join(' ') === 'help') {
    process.stdout.write(overview);
    return 0;
  }
  if (words[0] === '--version' || words[0] === '-V') {
    process.stdout.write(`${version}\n`);
    return 0;
  }
  const [name, args] = selectCommand(words);
  const load = commands.get(name);
  if (!load) throw new WorkbenchError('usage', `There is no command "${name}".`);
  if (isHelpFlag(args[0]) || isHelpFlag(args.at(-1))) {
    process.stdout.write((await load()).command.help);
    return 0;
  }
  const run = async (): Promise<number> => (await load()).command.run(args, signal);
  return ['batch', 'query', 'run', 'compare', 'copy'].includes(name) ? withSpareHost(run) : run();
}

enableCodeCache();
void runCommand((signal) => main(process.argv.slice(2), signal));
