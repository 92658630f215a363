import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { signatures } from '../../../engine/host/odbc/signatures';
import { testDriverLibrary } from '../../test-driver/test-driver';

const compilers = { 32: 'i686-w64-mingw32-gcc', 64: 'x86_64-w64-mingw32-gcc' };

/** Puts odbc32.dll, testerp.dll and testodbc.dll into one of Windows' system folders. */
export function installManager(bits: 32 | 64, folder: string): void {
  copyFileSync(testDriverLibrary(`win${bits}`), path.join(folder, 'testodbc.dll'));
  // All ODBC functions but a DLL's own are forwarded to the test driver.
  const compile = (name: string, source: string, own: string[], ...flags: string[]) => {
    const forwards = Object.keys(signatures).filter((other) => !own.includes(other));
    const exported = path.join(folder, `${name}.def`);
    writeFileSync(
      exported,
      ['EXPORTS', ...own, ...forwards.map((other) => `${other} = testodbc.${other}`)].join('\n'),
    );
    execFileSync(compilers[bits], [
      ...['-shared', '-static', '-Wall', '-Wl,--kill-at,--enable-stdcall-fixup'],
      ...['-o', path.join(folder, `${name}.dll`), path.join(__dirname, source), exported, ...flags],
    ]);
  };
  compile('odbc32', 'manager.c', ['SQLDriversW', 'SQLDataSourcesW', 'SQLDriverConnectW']);
  compile('testerp', 'setup.c', ['ConfigDSNW'], '-lodbccp32');
}
