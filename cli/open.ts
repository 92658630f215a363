import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { hasDisplay, installedElectron, sandboxArguments } from '../engine/base/find-electron';
import { packageRoot } from '../engine/base/installation';
import { WorkbenchError } from '../shared/base/errors';
import { didYouMean } from '../shared/base/near-miss';
import { type Command, ExitCode } from './command';
import { openRequestOf, openRules } from './open-request';
import { optionHelp } from './option-help';
import { parseOptions, usageError } from './options';

const help = `Usage: odbcwb [--sample] [file.sql …]

Opens the workbench with the documents of last time, and waits until it is closed. If it is open
already, the files go to that window. Without a desktop, use "odbcwb serve".

${optionHelp(openRules)}
Examples:
  odbcwb
  odbcwb report.sql cleanup.sql
`;

const COMMAND_NAMES = [
  'batch',
  'run',
  'query',
  'compare',
  'copy',
  'dsn',
  'doctor',
  'inspect',
  'serve',
  'open',
  'help',
];
const SERVE_INSTEAD = 'Run "odbcwb serve" to use the same workbench in a browser.';
const KEPT_OUTPUT_LENGTH = 1500;

/** A word that is no file, and does not look like one, was meant as a command or as batch mode. */
function refuseMistypedCommand([first]: readonly string[]): void {
  if (first === undefined || existsSync(first)) return;
  if (/^[\w-]+$/.test(first)) {
    throw usageError(`There is no command or file "${first}".${didYouMean(first, COMMAND_NAMES)}`);
  }
  // It may hold a password, so it is not repeated.
  if (/^\/[a-z][^/]*$/i.test(first) && !/\.sql$/i.test(first)) {
    throw usageError('Batch mode starts with its file: odbcwb =outfile /sSOURCE SQL');
  }
}

function windowCommand(): [program: string, ...args: string[]] {
  if (!hasDisplay())
    throw new WorkbenchError('unsupported', `There is no display for a window.\n${SERVE_INSTEAD}`);
  // The installed application's launcher runs this command on the application's own binary.
  if (process.versions.electron) return [process.execPath];
  const electron = installedElectron();
  if (electron) return [electron, packageRoot];
  throw new WorkbenchError(
    'unsupported',
    `The window needs Electron, which is not installed. To get it, run:

  npm install electron@45 && npx install-electron

Do that where you installed odbc-workbench, with -g if you used -g.
${SERVE_INSTEAD}`,
  );
}

async function run(args: string[], signal: AbortSignal): Promise<number> {
  const options = parseOptions(args, openRules);
  refuseMistypedCommand(options.operands);
  const { files, sample } = openRequestOf(options);
  const [program, ...leading] = windowCommand();
  const window = spawn(
    program,
    [...leading, ...sandboxArguments(), ...(sample ? ['--sample'] : []), ...files],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    },
  );
  // Chromium's chatter matters only if the window fails.
  let printed = '';
  window.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (printed = (printed + text).slice(-KEPT_OUTPUT_LENGTH)));
  signal.addEventListener('abort', () => window.kill());

  const [code, killedBy] = await once(window, 'exit').catch((error: Error) => [null, error.message]);
  window.stderr.destroy();
  if (signal.aborted) return ExitCode.INTERRUPTED;
  if (code === ExitCode.DONE || code === ExitCode.FAILED) return code;
  const lines = [
    `The window ended unexpectedly (${killedBy ?? `exit code ${code}`}).`,
    printed.trim(),
    SERVE_INSTEAD,
  ];
  throw new WorkbenchError('unsupported', lines.filter(Boolean).join('\n'));
}

export const command: Command = { help, run };
