// ODBC configuration, and libraries that are no good as drivers, in a folder of the running test.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { scratchFolder } from './service';
import { iniText } from './sources';

type Sections = Record<string, object>;

export class Setup {
  readonly folder = scratchFolder();
  readonly userIni = this.path('user.ini');

  /** This process, and those it starts, then see no other configuration. */
  constructor() {
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('ODBCINI', this.userIni);
    vi.stubEnv('ODBCSYSINI', this.folder);
    vi.stubEnv('HOME', this.folder);
    this.drivers({});
    this.dataSources({ Sales: { Driver: 'Acme Lite', Database: ':memory:' } });
    this.write('odbc.ini', '');
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  write(name: string, content: string | Buffer): string {
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  /** A working SQLite driver is always registered, as Acme Lite. */
  drivers(sections: Sections): void {
    this.write('odbcinst.ini', iniText({ 'Acme Lite': { Driver: 'libsqlite3odbc.so' }, ...sections }));
  }

  dataSources(sections: Sections): void {
    this.write('user.ini', iniText(sections));
  }

  /** Makes this the library behind the DSN Sales. */
  useLibrary(library: string): void {
    this.drivers({ 'Acme Lite': { Driver: library } });
  }

  compile(name: string, source: string, ...flags: string[]): string {
    const output = ['-shared', '-fPIC', '-nostdlib', '-o', this.path(name)];
    execFileSync('cc', [...output, this.write('library.c', source), ...flags]);
    return this.path(name);
  }
}
