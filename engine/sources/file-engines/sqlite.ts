import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import type { ConnectOptions, InstalledDriver } from '../../../shared/sources/source';
import { literal } from '../../../shared/sql/literals';
import { quoteName } from '../../../shared/sql/names';
import type { Column } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import { isNumericKind, SqlType } from '../../../shared/values/types';
import { DECIMAL_COLLATION } from '../../base/decimal-order';
import { temporaryFolder } from '../../base/files/leftovers';
import type { Connection } from '../../database/connections/connection';
import { openConnection } from '../../database/open';
import { sqliteConnectionString } from '../../formats/sqlite/connection-string';
import { libraryOf, requireDriver } from '../file-drivers';
import { DOUBLE_DIGITS, hasFractions, type Attaching, type FileEngine } from './file-engine';

const quoted = (name: string): string => quoteName(name, { dialect: 'sqlite' });

function isWide({ kind, size }: Column): boolean {
  return isNumericKind(kind) && kind !== 'integer' && size > DOUBLE_DIGITS;
}

function declaredType(column: Column, isDivided = false): string {
  const { typeName, kind, size, decimalDigits } = column;
  // Under its own name, the driver would take it for a timestamp and drop the offset.
  if (typeName === 'TIMESTAMPTZ') return `VARCHAR(${size})`;
  // The driver takes NUMERIC for a number and DECIMAL for text.
  const [name, measures] = kind === 'decimal' ? ['NUMERIC', `(${size},${decimalDigits})`] : [typeName, ''];
  // TEXT in the type's name keeps the digits as they are, and the collation compares them as numbers.
  if (isWide(column)) return `${name} TEXT${measures} COLLATE ${DECIMAL_COLLATION}`;
  if (isDivided && kind === 'decimal' && hasFractions(column)) return `${name} REAL${measures}`;
  return typeName === 'VARCHAR' ? `VARCHAR(${size})` : `${name}${measures}`;
}

/** Writes tables and views into the database that stands in for files. */
class TableWriter {
  constructor(private readonly connection: Connection) {}

  async drop(names: readonly string[]): Promise<void> {
    for (const name of names) {
      const { rows } = await this.connection.query(
        `select type from sqlite_master where name = ${literal(name, 'text', 'sqlite')} collate nocase`,
      );
      if (rows[0]) await this.connection.query(`drop ${rows[0][0]} ${quoted(name)}`);
    }
  }

  /** The first name is the table's; the others become views of it. */
  async write([name, ...aliases]: readonly string[], table: Rows, observer: Attaching): Promise<void> {
    const { connection } = this;
    const columns = table.columns.map(
      (column) => `${quoted(column.name)} ${declaredType(column, observer.isDivided)}`,
    );
    await connection.query(`create table ${quoted(name!)} (${columns.join(', ')})`);
    for (const alias of aliases)
      await connection.query(`create view ${quoted(alias)} as select * from ${quoted(name!)}`);

    // Each column's affinity turns text into numbers, exactly as it does a literal.
    const types = table.columns.map(({ kind }) => ({
      sqlType: kind === 'binary' ? SqlType.LONGVARBINARY : SqlType.VARCHAR,
    }));
    const loader = await connection.prepareLoad(
      `insert into ${quoted(name!)} values (${types.map(() => '?').join(', ')})`,
    );
    let rows = 0;
    let loading: Promise<void> | undefined;
    try {
      for await (const block of table.blocks()) {
        await loading;
        loading = loader.load(block, types).then(({ failure }) => {
          if (failure) throw WorkbenchError.from(failure.error);
          observer.onProgress?.((rows += block.rowCount));
        });
        // The next block is read meanwhile; a failure surfaces where this one is awaited.
        loading.catch(() => {});
      }
      await loading;
    } finally {
      await loader.close();
    }
    for (const column of observer.isDivided ? table.columns.filter(isWide).filter(hasFractions) : []) {
      const text = quoted(column.name);
      await connection.query(
        `update ${quoted(name!)} set ${text} = ${text} || '.0' where ${text} not glob '*[^-0-9]*'`,
      );
    }
  }

  /** Lists a file that is not loaded among the tables. Reading it fails with `reason` and never gives rows. */
  async writePlaceholder(name: string, reason: string): Promise<void> {
    // Outside a trigger, a bad JSON path is the one way to raise an error with words of our own.
    const failure = `json_extract('{}', ${literal(reason, 'text', 'sqlite')})`;
    await this.connection.query(
      `create view ${quoted(name)} as select null as "(not loaded)" where ${failure}`,
    );
  }
}

async function openWriter(options: ConnectOptions, signal: AbortSignal | undefined): Promise<Connection> {
  const connection = await openConnection(options, { signal });
  try {
    // With a write-ahead log, a file can be loaded while another connection is halfway through a result.
    await connection.query('pragma journal_mode = wal');
    await connection.setAutocommit(false);
    return connection;
  } catch (error) {
    await connection.close();
    throw error;
  }
}

/**
 * A temporary SQLite database.
 * @param source The file or folder that it stands in for.
 */
export async function createSqliteEngine(
  drivers: readonly InstalledDriver[],
  source: string,
): Promise<FileEngine> {
  const driver = requireDriver(drivers, 'sqlite', source);
  const sqliteLibrary = libraryOf(driver);
  const database = path.join(await mkdtemp(path.join(temporaryFolder(), 'files-')), 'files.sqlite');
  await writeFile(database, '');
  let opening: Promise<Connection> | undefined;
  const writer = (signal?: AbortSignal): Promise<Connection> =>
    (opening ??= openWriter(
      { source: `${sqliteConnectionString(driver, database)};SyncPragma=OFF`, sqliteLibrary },
      signal,
    ));
  return {
    connectOptions: () => ({ source: sqliteConnectionString(driver, database, true), sqliteLibrary }),
    warmUp: (signal) => void writer(signal).catch(() => {}),
    async attach(names, table, observer) {
      const connection = await writer(observer.signal);
      const tables = new TableWriter(connection);
      await tables.drop([...names].reverse());
      if (typeof table === 'string') await tables.writePlaceholder(names[0]!, table);
      else await tables.write(names, table, observer);
      await connection.commit();
    },
    async rest() {
      const connection = await opening?.catch(() => undefined);
      opening = undefined;
      await connection?.close();
    },
    dispose: () =>
      rm(path.dirname(database), { recursive: true, force: true, maxRetries: 3 }).catch(() => {}),
  };
}
