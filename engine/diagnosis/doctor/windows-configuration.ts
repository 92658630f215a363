import path from 'node:path';
import type { Finding, Location, Problem, Scope } from '../../../shared/contract/doctor/report';
import type { Bits } from '../../../shared/sources/bits';
import { isSameName } from '../../base/ini/ini';
import {
  systemFolder,
  libraryFile,
  MACHINE_KEY,
  USER_KEY,
  windowsFolder,
} from '../../base/windows/odbc-registry';
import { tracingFinding, type Configuration, type Definition } from './configuration';
import type { OdbcRegistry, RegistryKeys } from './windows-registry';

/** The ODBC key of the user, or of the machine as programs of one bitness see it. */
class Hive {
  /** Where the Registry Editor shows it. */
  readonly path: string;
  private readonly root: string;

  constructor(
    private readonly keys: RegistryKeys,
    readonly scope: Scope,
    private readonly bits: Bits,
  ) {
    this.root = scope === 'user' ? USER_KEY : MACHINE_KEY;
    this.path =
      scope === 'system' && bits === 32 ? this.root.replace('SOFTWARE', 'SOFTWARE\\WOW6432Node') : this.root;
  }

  /** By name in lower case. */
  settings(subkey: string): Map<string, string> {
    const [, values = []] = [...this.keys].find(([key]) => isSameName(key, `${this.root}\\${subkey}`)) ?? [];
    return new Map([...values].map(([name, value]) => [name.toLowerCase(), value]));
  }

  location(holds: Location['holds'], reason: string): Location {
    const subkey = holds === 'drivers' ? 'ODBCINST.INI' : 'ODBC.INI';
    const exists = [...this.keys.keys()].some((key) =>
      key.toUpperCase().startsWith(`${this.root}\\${subkey}`),
    );
    return {
      holds,
      scope: this.scope,
      path: `${this.path}\\${subkey}`,
      reason,
      state: exists ? 'read' : 'missing',
    };
  }

  drivers(): Definition[] {
    return this.definitions('ODBCINST.INI');
  }

  /** A DSN's own key names a library. The name of its driver stands in a list beside it. */
  dataSources(): Definition[] {
    const driverNames = this.settings('ODBC.INI\\ODBC Data Sources');
    return this.definitions('ODBC.INI').map((dsn) => ({
      ...dsn,
      driver: driverNames.get(dsn.name.toLowerCase()) ?? dsn.driver,
    }));
  }

  private definitions(subkey: string): Definition[] {
    const prefix = `${this.root}\\${subkey}\\`;
    return [...this.keys.keys()]
      .filter((key) => key.toUpperCase().startsWith(prefix))
      .map((key) => key.slice(prefix.length))
      .filter((name) => !name.includes('\\') && !RESERVED_KEYS.test(name))
      .map((name) => {
        const settings = this.settings(`${subkey}\\${name}`);
        const driver = libraryFile(settings.get('driver') ?? '', this.bits);
        return { name, scope: this.scope, definedIn: `${this.path}\\${subkey}\\${name}`, driver, settings };
      })
      .filter(({ driver, settings }) => driver || !settings.has('translator'));
  }
}

const RESERVED_KEYS = /^ODBC( (Data Sources|File DSN|Drivers|Core|Translators|Connection Pooling))?$/i;

function administrator(bits: Bits): string {
  const program = path.win32.join(windowsFolder(), bits === 64 ? 'System32' : 'SysWOW64', 'odbcad32.exe');
  return `the ${bits}-bit ODBC Data Source Administrator (${program})`;
}

function tracingIn(hive: Hive, bits: Bits): Finding[] {
  const settings = hive.settings('ODBC.INI\\ODBC');
  if (settings.get('trace') !== '1') return [];
  const advice = `Press "Stop Tracing Now" on the Tracing tab of ${administrator(bits)}, and delete the log.`;
  return [tracingFinding(`${hive.path}\\ODBC.INI\\ODBC`, settings.get('tracefile') || 'SQL.LOG', advice)];
}

/** @param bits Those of the programs whose view it is. */
export function windowsConfiguration(registry: OdbcRegistry, bits: Bits): Configuration {
  const otherBits = bits === 64 ? 32 : 64;
  const user = new Hive(registry.user, 'user', bits);
  const machine = new Hive(registry.machine[bits], 'system', bits);
  const other = new Hive(registry.machine[otherBits], 'system', otherBits);
  const hide = (found: Definition[], own: Definition[], what: string, advice: string): Definition[] => {
    const message = `It is a ${otherBits}-bit ${what}, which a ${bits}-bit host cannot use.`;
    const hiddenBy: Problem = { cause: 'other-bitness', message, advice };
    const onlyThere = found.filter(({ name }) => !own.some((entry) => isSameName(entry.name, name)));
    return [...own, ...onlyThere.map((definition) => ({ ...definition, hiddenBy }))];
  };
  const install = `Install the ${bits}-bit version of the driver`;
  // Windows always registers drivers, so an empty key means that it could not be read.
  const unreadable: Problem | undefined =
    registry.machine[bits].size > 0
      ? undefined
      : {
          cause: 'configuration-unreadable',
          message: `${machine.path} could not be read; a policy may forbid it.`,
          advice: `Look at the drivers and DSNs in ${administrator(bits)}.`,
        };
  const inRegistry = `the registry as ${bits}-bit programs see it`;
  return {
    isWindows: true,
    bits,
    locations: [
      machine.location('drivers', inRegistry),
      user.location('data-sources', 'the registry, shared by 32-bit and 64-bit programs'),
      machine.location('data-sources', inRegistry),
    ],
    drivers: hide(other.drivers(), machine.drivers(), 'driver', `${install}.`),
    dataSources: hide(
      other.dataSources(),
      [...user.dataSources(), ...machine.dataSources()],
      'DSN',
      `${install}, and create the DSN again in ${administrator(bits)}.`,
    ),
    unreadable: { drivers: unreadable, 'data-sources': unreadable },
    findings: [
      ...(unreadable ? [{ severity: 'warning' as const, ...unreadable }] : []),
      ...tracingIn(user, bits),
      ...tracingIn(machine, bits),
    ],
    libraryFolders: [systemFolder(bits), ...(process.env.PATH ?? '').split(';')],
    fileDsnFolder: user.settings('ODBC.INI\\ODBC File DSN').get('defaultdsndir') ?? '',
  };
}
