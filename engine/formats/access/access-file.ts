import { readFile, stat } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import MDBReader, { type Table } from 'mdb-reader';
import { cancelledError, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { surveyColumns } from '../../../shared/schema/type-names/survey';
import type { FetchObserver, SourceTable, TableExtra } from '../../../shared/sources/table-source';
import { blockFromRows, type RowBlock } from '../../../shared/values/block';
import type { ForeignKey, TableColumn, TableDescription } from '../../../shared/values/table';
import { fileError } from '../../base/files/file-errors';
import type { FormatCode, OwnDatabase } from '../format-code';
import { defaultAsSql, type Properties, readProperties } from './properties';
import { isJet3, tableKeys } from './table-keys';
import { accessCell, accessType } from './values';

const DIALECT = 'access';
/** The header is scrambled with a fixed key, of which this is the part that covers the code page. */
const CODE_PAGE = { at: 0x3c, mask: 0x427b, western: 1252 };
const ObjectType = { TABLE: 1, ODBC_LINK: 4, QUERY: 5, LINK: 6 };
/** Bits of MSysRelationships.grbit. */
const Relationship = { NOT_ENFORCED: 0x2, CASCADES_UPDATES: 0x100, CASCADES_DELETES: 0x1000 };
const BLOCK_ROWS = 1000;

type SystemObject = { Id: number; Name: string; Type: number; LvProp: Buffer | null };

/** An Access file, read without a driver. */
class AccessFile {
  readonly names: string[];
  private readonly reader: MDBReader;
  private readonly objects: SystemObject[];

  constructor(
    private readonly path: string,
    private readonly file: Buffer,
    password: string | undefined,
  ) {
    // mdb-reader changes the bytes of negative amounts and of GUIDs as it reads them, so it gets copies of the pages.
    const pages = Object.assign(file.subarray(), {
      slice: (start?: number, end?: number) => Buffer.from(file.subarray(start, end)),
    });
    this.reader = new MDBReader(pages, { password });
    this.names = this.reader.getTableNames();
    this.objects = this.reader
      .getTable('MSysObjects')
      .getData<SystemObject>({ columns: ['Id', 'Name', 'Type', 'LvProp'] });
  }

  describe(name: string, onLeftOut?: (what: string) => void): TableDescription {
    const { file } = this;
    const design = this.designOf(name);
    const keys = tableKeys(file, this.objectOf(name).Id & 0xffffff);
    const columns = this.reader
      .getTable(name)
      .getColumns()
      .flatMap((column): TableColumn[] => {
        const { Required, DefaultValue, Expression } = design.get(column.name) ?? {};
        const type = Expression ? undefined : accessType(column, isJet3(file));
        if (!type) onLeftOut?.(`The ${Expression ? 'calculated' : column.type} column ${column.name}`);
        const isRequired =
          Required === true ||
          column.autoLong ||
          column.type === 'boolean' ||
          !!keys?.primaryKey.includes(column.name);
        const own = {
          name: column.name,
          typeName: column.type,
          nullable: !isRequired,
          autoIncrement: column.autoLong,
        };
        return type ? [{ ...own, ...type, defaultValue: defaultAsSql(DefaultValue) }] : [];
      });
    return {
      table: { name },
      columns,
      primaryKey: keys?.primaryKey ?? [],
      indexes:
        keys?.indexes.filter((index) =>
          index.columns.every((part) => columns.some((each) => each.name === part.name)),
        ) ?? [],
      foreignKeys: this.foreignKeys(name),
      unreported: keys ? [] : ['primaryKey', 'indexes'],
    };
  }

  async *blocks(
    name: string,
    columns: TableColumn[],
    signal: AbortSignal | undefined,
  ): AsyncGenerator<RowBlock> {
    const table: Table = this.reader.getTable(name);
    // Each call walks the pages from the first, so there must not be many.
    const rowLimit = Math.max(20 * BLOCK_ROWS, Math.ceil(table.rowCount / 20));
    const names = columns.map((column) => column.name);
    for (let rowOffset = 0, isFull = true; isFull; rowOffset += rowLimit) {
      const records = this.reading(() => table.getData({ columns: names, rowOffset, rowLimit }));
      isFull = records.length === rowLimit;
      for (let first = 0; first < records.length; first += BLOCK_ROWS) {
        await nextTurn();
        if (signal?.aborted) throw cancelledError();
        const rows = records
          .slice(first, first + BLOCK_ROWS)
          .map((record) => columns.map((column) => accessCell(record[column.name], column)));
        yield blockFromRows(rows, columns.length);
      }
    }
  }

  extras(): TableExtra[] {
    const extras: TableExtra[] = [];
    for (const table of this.names) {
      this.describe(table, (what) => extras.push({ table, what }));
      for (const [column, { ValidationRule }] of this.designOf(table))
        if (ValidationRule)
          extras.push({ table, what: `The validation rule ${column} ${ValidationRule}`.replace('  ', ' ') });
    }
    for (const { Name, Type } of this.objects) {
      if (Type === ObjectType.QUERY && !Name.startsWith('~'))
        extras.push({ table: '', what: `The query ${Name}` });
      if (Type === ObjectType.LINK || Type === ObjectType.ODBC_LINK)
        extras.push({ table: '', what: `The linked table ${Name}` });
    }
    return extras;
  }

  reading<T>(work: () => T): T {
    return readingAccess(this.path, work);
  }

  private objectOf(table: string): SystemObject {
    return this.objects.find(({ Name, Type }) => Name === table && (Type & 0x7f) === ObjectType.TABLE)!;
  }

  private designOf(table: string): Map<string, Properties> {
    return readProperties(this.objectOf(table).LvProp, isJet3(this.file));
  }

  private foreignKeys(table: string): ForeignKey[] {
    if (!this.objects.some(({ Name }) => Name === 'MSysRelationships')) return [];
    const keys = new Map<string, ForeignKey>();
    const rows = this.reader.getTable('MSysRelationships').getData();
    for (const row of rows.sort((a, b) => Number(a.icolumn) - Number(b.icolumn))) {
      const [name, flags] = [String(row.szRelationship), Number(row.grbit)];
      if (row.szObject !== table || flags & Relationship.NOT_ENFORCED) continue;
      const key = keys.get(name) ?? {
        name,
        columns: [],
        references: { name: String(row.szReferencedObject) },
        referencedColumns: [],
        onUpdate: flags & Relationship.CASCADES_UPDATES ? 'CASCADE' : undefined,
        onDelete: flags & Relationship.CASCADES_DELETES ? 'CASCADE' : undefined,
      };
      key.columns.push(String(row.szColumn));
      key.referencedColumns.push(String(row.szReferencedColumn));
      keys.set(name, key);
    }
    return [...keys.values()];
  }
}

function readingAccess<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { message } = toErrorData(error);
    const cause = /password/i.test(message)
      ? 'its password is missing or wrong'
      : `it is damaged, or no Access file (${message})`;
    throw new WorkbenchError('data', `Cannot read ${path}: ${cause}.`);
  }
}

function sourceTable(
  access: AccessFile,
  name: string,
  version: string,
  { onNotice }: FetchObserver,
): SourceTable {
  const description = access.reading(() =>
    access.describe(name, (what) =>
      onNotice?.(`${name}: ${what} is left out. Only Microsoft's driver reads it exactly.`),
    ),
  );
  return {
    description,
    version,
    async read(part, { signal }, work) {
      const wanted = description.columns.filter((column) => part.columns?.includes(column.name) ?? true);
      // A date may hold a fraction of a second, although Access shows none.
      const dates = wanted.filter(({ kind }) => kind === 'timestamp');
      const fitted = dates.length > 0 ? await surveyColumns(dates, access.blocks(name, dates, signal)) : [];
      const columns = wanted.map((column) => fitted[dates.indexOf(column)] ?? column);
      return work({
        columns,
        description: { ...description, columns },
        origin: DIALECT,
        blocks: () => access.blocks(name, columns, signal),
      });
    },
  };
}

async function openDatabase(
  path: string,
  password: string | undefined,
  observer: FetchObserver,
): Promise<OwnDatabase | undefined> {
  let opened: { version: string; file: Buffer; access: AccessFile } | undefined;
  const current = async (): Promise<NonNullable<typeof opened>> => {
    const failed = (error: unknown): Promise<never> => Promise.reject(fileError('read', path, error));
    const { size, mtimeMs } = await stat(path).catch(failed);
    const version = `${path} ${size}@${mtimeMs}`;
    if (opened?.version === version) return opened;
    const file = await readFile(path).catch(failed);
    return (opened = {
      version,
      file,
      access: readingAccess(path, () => new AccessFile(path, file, password)),
    });
  };

  const { file } = await current();
  const codePage = file.readUInt16LE(CODE_PAGE.at) ^ CODE_PAGE.mask;
  if (isJet3(file) && codePage !== CODE_PAGE.western) {
    observer.onNotice?.(
      `${path} is an Access 97 file in code page ${codePage}, so it is read through a driver.`,
    );
    return undefined;
  }
  return {
    list: async () => (await current()).access.names.map((name) => ({ name })),
    async find({ schema, name }, how) {
      const { access, version } = await current();
      const found = access.names.find((each) => each.toLowerCase() === name.toLowerCase());
      return found === undefined || schema ? undefined : sourceTable(access, found, version, how);
    },
    database: {
      style: async () => ({ dialect: DIALECT }),
      extras: async () => {
        const { access } = await current();
        return access.reading(() => access.extras());
      },
    },
  };
}

export const code: FormatCode = { openDatabase };
