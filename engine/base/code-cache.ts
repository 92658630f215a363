// Compiling our code takes a quarter of a short command's time, so the build stores each file's bytecode.
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

/** Bytecode suits only the V8 that made it. Any other finds no folder, and compiles as usual. */
export function codeCacheFile(file: string): string {
  const maker = [process.platform, process.arch, process.versions.v8].join('-');
  return path.join(path.dirname(file), 'bytecode', maker, path.basename(file, '.js'));
}

interface LoadingModule {
  exports: unknown;
  _compile(source: string, file: string, ...rest: unknown[]): unknown;
}

function storedBytecode(file: string): Buffer | undefined {
  try {
    return path.dirname(file) === __dirname ? readFileSync(codeCacheFile(file)) : undefined;
  } catch {
    return undefined;
  }
}

/** Applies to the built files that are loaded from now on. */
export function enableCodeCache(): void {
  const prototype = Module.prototype as unknown as LoadingModule;
  const compile = prototype._compile;
  prototype._compile = function (source, file, ...rest): unknown {
    const cachedData = storedBytecode(file);
    if (!cachedData) return compile.call(this, source, file, ...rest);
    const run = new Script(Module.wrap(source), { filename: file, cachedData }).runInThisContext() as (
      ...parameters: unknown[]
    ) => unknown;
    return run.call(this.exports, this.exports, createRequire(file), this, file, __dirname);
  };
}
