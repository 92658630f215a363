// Empty databases on the test servers, and ODBC configuration files that name only them.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  administerMariadb,
  administerPostgresql,
  type ServerPorts,
  serverPorts,
  TEST_PASSWORD,
  TEST_USER,
} from './servers';

/** The DSNs that every set of sources has. */
export const SOURCE_NAMES = ['SQLITE', 'POSTGRES', 'MARIADB'] as const;
export type SourceName = (typeof SOURCE_NAMES)[number];

export interface Sources {
  /** A scratch folder, which also holds odbc.ini and odbcinst.ini. */
  folder: string;
  /** The database's name on both servers. */
  database: string;
  sqliteFile: string;
  ports: ServerPorts;
  /** ODBCINI and ODBCSYSINI. */
  env: Record<string, string>;
  /** The same sources without a DSN. */
  connectionStrings: Record<SourceName, string>;
  dispose(): void;
}

/** unixODBC looks for a bare file name in its own driver folder. */
const drivers = {
  SQLite3: { Driver: 'libsqlite3odbc.so' },
  'PostgreSQL Unicode': { Driver: 'psqlodbcw.so' },
  'PostgreSQL ANSI': { Driver: 'psqlodbca.so' },
  'MariaDB Unicode': { Driver: 'libmaodbc.so' },
  MDBTools: { Driver: 'libmdbodbc.so' },
};

const pairs = (section: object): string[] => Object.entries(section).map(([key, value]) => `${key}=${value}`);

export function iniText(sections: Record<string, object>): string {
  return Object.entries(sections)
    .map(([name, section]) => `[${name}]\n${pairs(section).join('\n')}\n\n`)
    .join('');
}

export function createSources(ports: ServerPorts = serverPorts()): Sources {
  const folder = mkdtempSync(path.join(tmpdir(), 'test-sources-'));
  const database = `test_${randomBytes(6).toString('hex')}`;
  const sqliteFile = path.join(folder, 'test.sqlite');
  administerPostgresql(ports.postgresql, `create database ${database}`);
  administerMariadb(ports.mariadb, `create database ${database}`);
  writeFileSync(sqliteFile, '');

  const login = { Database: database, UID: TEST_USER, PWD: TEST_PASSWORD };
  const sections = {
    SQLITE: { Driver: 'SQLite3', Database: sqliteFile },
    POSTGRES: { Driver: 'PostgreSQL Unicode', Servername: '127.0.0.1', Port: ports.postgresql, ...login },
    MARIADB: { Driver: 'MariaDB Unicode', Server: '127.0.0.1', Port: ports.mariadb, ...login },
  };
  // In a DSN, psqlODBC reads the login from other keys than in a connection string.
  const { UID: Username, PWD: Password, ...postgres } = sections.POSTGRES;
  const userIni = path.join(folder, 'user-odbc.ini');
  writeFileSync(userIni, iniText({ ...sections, POSTGRES: { ...postgres, Username, Password } }));
  writeFileSync(path.join(folder, 'odbc.ini'), '');
  writeFileSync(path.join(folder, 'odbcinst.ini'), iniText(drivers));

  const asString = (name: SourceName): string => pairs(sections[name]).join(';');
  return {
    folder,
    database,
    sqliteFile,
    ports,
    env: { ODBCINI: userIni, ODBCSYSINI: folder },
    connectionStrings: {
      SQLITE: asString('SQLITE'),
      POSTGRES: asString('POSTGRES'),
      MARIADB: asString('MARIADB'),
    },
    dispose() {
      rmSync(folder, { recursive: true, force: true });
      administerPostgresql(ports.postgresql, `drop database ${database} with (force)`);
      administerMariadb(ports.mariadb, `drop database ${database}`);
    },
  };
}
