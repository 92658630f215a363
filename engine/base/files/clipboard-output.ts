import { spawn } from 'node:child_process';
import { WorkbenchError } from '../../../shared/base/errors';
import { errorCode } from './file-errors';
import type { Output } from './output';

const MAX_CLIPBOARD_BYTES = 200_000_000;

type Program = [name: string, ...args: string[]];

// clip.exe guesses the encoding of its input, or keeps the byte-order mark that would settle it.
const SET_CLIPBOARD = [
  '$text = [IO.StreamReader]::new([Console]::OpenStandardInput(), [Text.Encoding]::UTF8).ReadToEnd()',
  'if ($text) { Set-Clipboard -Value $text } else { Set-Clipboard -Value $null }',
].join('; ');

/** The programs that take UTF-8 on standard input and put it on the clipboard, in the order to try them. */
function clipboardPrograms(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): Program[] {
  const windows: Program = ['powershell.exe', '-NoProfile', '-NonInteractive', '-Command', SET_CLIPBOARD];
  if (platform === 'win32') return [windows];
  if (platform === 'darwin') return [['pbcopy']];
  const programs: Program[] = [];
  if (env.WAYLAND_DISPLAY) programs.push(['wl-copy', '--type', 'text/plain;charset=utf-8']);
  if (env.DISPLAY) programs.push(['xclip', '-selection', 'clipboard'], ['xsel', '--clipboard', '--input']);
  if (env.WSL_DISTRO_NAME) programs.push(windows);
  return programs;
}

/** False when the program is not installed. */
function pipeTo([name, ...args]: Program, text: Buffer): Promise<boolean> {
  return new Promise((resolve, reject) => {
    // pbcopy reads its input in the locale's encoding.
    const env = process.platform === 'darwin' ? { ...process.env, LC_ALL: 'en_US.UTF-8' } : process.env;
    // On X11 and Wayland a child stays behind to own the clipboard, so it must hold none of our pipes.
    const child = spawn(name, args, { env, stdio: ['pipe', 'ignore', 'ignore'], windowsHide: true });
    const fail = (cause: string): void =>
      reject(new WorkbenchError('file', `Cannot write to the clipboard: ${cause}.`));
    child.on('error', (error) => (errorCode(error) === 'ENOENT' ? resolve(false) : fail(error.message)));
    child.on('exit', (code, signal) =>
      code === 0 ? resolve(true) : fail(`${name} ended with ${signal ?? `exit code ${code}`}`),
    );
    child.stdin.on('error', () => {}).end(text);
  });
}

/** The clipboard changes only when everything has been written. */
export function openClipboardOutput(): Output {
  const programs = clipboardPrograms(process.platform, process.env);
  if (programs.length === 0) {
    throw new WorkbenchError(
      'unsupported',
      'There is no clipboard here: neither DISPLAY nor WAYLAND_DISPLAY is set.',
    );
  }
  const parts: Buffer[] = [];
  let size = 0;
  return {
    isAtomic: true,
    async write(data) {
      parts.push(Buffer.from(data));
      if ((size += parts.at(-1)!.length) <= MAX_CLIPBOARD_BYTES) return;
      throw new WorkbenchError(
        'data',
        `The text passes the clipboard's limit of ${MAX_CLIPBOARD_BYTES / 1e6} MB. Use --outputfile.`,
      );
    },
    async commit() {
      const text = Buffer.concat(parts);
      for (const program of programs) if (await pipeTo(program, text)) return;
      const names = programs.map(([name]) => name).join(' or ');
      throw new WorkbenchError(
        'unsupported',
        `Writing to the clipboard needs ${names}, which is not installed.`,
      );
    },
    discard: async () => {},
  };
}
