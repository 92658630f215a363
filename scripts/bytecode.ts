import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { codeCacheFile } from '../engine/base/code-cache';

/** A larger file is a library of which little runs, and is quicker compiled as it is needed. */
const LARGEST_SOURCE = 400_000;

/** V8 takes bytecode only under the flags that it was stored with, so the flag is set back first. */
function eagerBytecode(source: string, filename: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = new Script(Module.wrap(source), { filename });
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** Only for files that have their content's hash in their name: V8 checks no more than the source's length. */
export function storeBytecode(dist: string): void {
  rmSync(path.join(dist, 'bytecode'), { recursive: true, force: true });
  for (const name of readdirSync(dist).filter((each) => /-[\w-]{8}\.js$/.test(each))) {
    const file = path.join(dist, name);
    const source = readFileSync(file, 'utf8');
    if (source.length > LARGEST_SOURCE) continue;
    mkdirSync(path.dirname(codeCacheFile(file)), { recursive: true });
    writeFileSync(codeCacheFile(file), eagerBytecode(source, file));
  }
}
