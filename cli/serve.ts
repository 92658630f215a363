import type { OpenRequest } from '../shared/contract/services/app';
import { type Command, ExitCode } from './command';
import { openRequestOf, openRules } from './open-request';
import { optionHelp } from './option-help';
import { type OptionRules, parseOptions } from './options';
import { warn } from './terminal';

const rules = {
  port: { value: 'N', help: 'Listen on this port instead of a free one' },
  ...openRules,
} satisfies OptionRules;

const help = `Usage: odbcwb serve [--port N] [--sample] [file.sql …]

Serves the workbench to a browser, for a machine with drivers but no desktop. It listens on
127.0.0.1 only, and prints its address to standard output. The address holds a random token:
whoever has it can use your data sources and files, and a request without it is refused.
Ctrl+C, or File ▸ Quit, stops it.

${optionHelp(rules)}
Examples:
  odbcwb serve
  odbcwb serve --port 8123 report.sql
  ssh -L 8123:127.0.0.1:8123 dbhost odbcwb serve --port 8123
`;

async function run(args: string[], signal: AbortSignal): Promise<number> {
  const options = parseOptions(args, rules);
  const port = options.integer('port', 0, 65_535) ?? 0;
  const requests: OpenRequest[] = [openRequestOf(options)];

  let quit: (exitCode: number) => void;
  const ended = new Promise<number>((resolve) => (quit = resolve));
  // Ctrl+C is how a server is meant to end.
  signal.addEventListener('abort', () => quit(ExitCode.DONE));
  const { startServer } = await import('../engine/workbench/serve/server');
  const server = await startServer(port, {
    keychain: async () => undefined,
    takeOpenRequest: () => requests.pop(),
    quit: (exitCode) => quit(exitCode),
  });
  process.stdout.write(`${server.address}\n`);
  if (process.stderr.isTTY) warn('Open this address in a browser. Ctrl+C stops the server.');
  const exitCode = await ended;
  await server.close();
  return exitCode;
}

export const command: Command = { help, run };
