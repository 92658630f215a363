// The 32-bit Node in which a 64-bit installation runs 32-bit drivers.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Bits } from '../../../shared/sources/bits';
import { BITS, builtFile, packageRoot } from '../../base/installation';

/** Plain Node cannot look into the application's archive, so what it needs is also unpacked beside that. */
const unpacked = (file: string): string => file.replace(/\.asar(?=[\\/]|$)/, '.asar.unpacked');

const isPackaged = /\.asar(\.unpacked)?$/.test(packageRoot);

function folder(): string {
  const beside = isPackaged ? path.dirname(packageRoot) : packageRoot;
  return process.env.ODBCWB_HOST32 || path.join(beside, 'host32');
}

/** Why drivers of that width are out of reach, if they are. */
export function whyNoHost(bits: Bits): WorkbenchError | undefined {
  if (bits === BITS) return undefined;
  const refusal = (reason: string): WorkbenchError =>
    new WorkbenchError('unsupported', `This ${BITS}-bit program cannot run a ${bits}-bit driver: ${reason}`);
  if (process.platform !== 'win32' || bits > BITS)
    return refusal('only 64-bit Windows has a host for the other kind.');
  const node = path.join(folder(), 'node.exe');
  if (existsSync(node)) return undefined;
  const remedy = isPackaged
    ? 'Install the application again.'
    : `To fetch it, run: node "${path.join(packageRoot, 'scripts', 'host32.mjs')}"`;
  return refusal(`its 32-bit host ${node} is missing. ${remedy}`);
}

export function host32Command(): { program: string; script: string; env: NodeJS.ProcessEnv } {
  return {
    program: path.join(folder(), 'node.exe'),
    script: unpacked(builtFile('host.js')),
    // There koffi finds its 32-bit binary.
    env: { NODE_PATH: path.join(folder(), 'node_modules') },
  };
}
