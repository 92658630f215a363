import { hasKind, WorkbenchError } from '../../../shared/base/errors';
import type { TypeAnswer } from '../../../shared/contract/inspect/claims';
import { dialects } from '../../../shared/dialects';
import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import { qualifiedName } from '../../../shared/sql/names';
import type { TableName } from '../../../shared/values/table';
import { SqlType } from '../../../shared/values/types';
import { numberedRows } from '../../base/wire/generated-rows';
import type { Survey } from '../../base/wire/survey';
import { Connection } from '../../database/connections/connection';
import { openConnection } from '../../database/open';
import { readTypes } from './inspect-driver';

/** Most sources, then Oracle, Db2, Firebird, Informix and SAP HANA. */
const ONE_ROW_TABLES = ['dual', 'sysibm.sysdummy1', 'rdb$database', 'sysmaster:sysdual', 'dummy'];
const SMALL_TABLE_ROWS = 10_000;
const TABLES_TO_COUNT = 5;
/** A short time-out for probes must not keep the clean-up from logging in. */
const SHORTEST_LOGIN_WAIT_SECONDS = 30;

/** A connection for questions that may fail, hang or crash the driver. It is reopened as needed. */
export class Questioner {
  private constructor(
    private connection: Connection,
    private readonly open: () => Promise<Connection>,
    private readonly timeoutMs: number,
  ) {}

  static async open(options: ConnectOptions, timeoutMs: number, signal?: AbortSignal): Promise<Questioner> {
    const deadlineSeconds = Math.max(timeoutMs / 1000, SHORTEST_LOGIN_WAIT_SECONDS);
    const open = (): Promise<Connection> =>
      openConnection({ ...options, binding: 'direct' }, { signal, deadlineSeconds });
    return new Questioner(await open(), open, timeoutMs);
  }

  get info(): SourceInfo {
    return this.connection.info;
  }

  /** Undefined when there is no answer. */
  async ask<T>(
    question: (connection: Connection) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T | undefined> {
    signal?.throwIfAborted();
    if (!this.connection.host.isAlive) this.connection = await this.open();
    const { connection } = this;
    const stop = (): void => void connection.close();
    const timer = setTimeout(stop, this.timeoutMs);
    signal?.addEventListener('abort', stop);
    try {
      return await question(connection);
    } catch (error) {
      if (!(error instanceof WorkbenchError) || hasKind(error, 'internal')) throw error;
      return undefined;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    }
  }

  close(): Promise<void> {
    return this.connection.close();
  }
}

/** The tables of the current database. */
export async function listTables(connection: Connection): Promise<TableName[]> {
  const { dialect, databaseName } = connection.info;
  const catalog = (dialects[dialect].session.listsAllCatalogs && databaseName) || undefined;
  const { rows } = await connection.catalog({ call: 'tables', catalog, types: 'TABLE' });
  return rows
    .filter(([inCatalog, , , type]) => type === 'TABLE' && (!catalog || inCatalog === catalog))
    .map(([, schema, name]) => ({
      catalog,
      schema: schema ? String(schema) : undefined,
      name: String(name),
    }));
}

/** The ways to write `select 1`, as what follows the 1. */
export const CONSTANT_SELECT_ENDINGS = ['', ...ONE_ROW_TABLES.map((table) => ` from ${table}`)];

function longestBinaryType(types: TypeAnswer[]): string | undefined {
  const size = ({ COLUMN_SIZE }: TypeAnswer): number =>
    Number(COLUMN_SIZE) > 0 ? Number(COLUMN_SIZE) : Infinity;
  const candidates = types.filter((type) => Number(type.DATA_TYPE) === SqlType.LONGVARBINARY);
  const largest = Math.max(...candidates.map(size));
  return candidates.find((type) => size(type) === largest)?.TYPE_NAME ?? undefined;
}

export async function surveySource(source: Questioner, signal?: AbortSignal): Promise<Survey> {
  const { info } = source;
  const firstCell = (sql: string): Promise<number | undefined> =>
    source.ask(async (connection) => Number((await connection.query(sql)).rows[0]?.[0]), signal);

  let from: string | null = null;
  for (const ending of CONSTANT_SELECT_ENDINGS) {
    if ((await firstCell(`select 1${ending}`)) !== 1) continue;
    from = ending;
    break;
  }
  const generatesRows =
    from !== null && (await firstCell(`select count(*) from (${numberedRows(from, 2)}) numbers`)) === 100;

  const tables = (await source.ask(listTables, signal)) ?? [];
  let sample: Survey['sample'] = tables[0];
  for (const table of generatesRows ? [] : tables.slice(0, TABLES_TO_COUNT)) {
    const name = qualifiedName(table, info);
    const count = (await firstCell(`select count(*) from ${name}`)) ?? 0;
    if (!(count > 1 && count <= SMALL_TABLE_ROWS)) continue;
    sample = { ...table, sql: `select * from ${name}` };
    break;
  }

  const types = (await source.ask(readTypes, signal))?.types ?? [];
  const unsigned = types.find(
    (type) => Number(type.DATA_TYPE) === SqlType.BIGINT && type.UNSIGNED_ATTRIBUTE === '1',
  );
  const unsignedType = unsigned?.TYPE_NAME ?? undefined;
  return { info, from, generatesRows, sample, binaryType: longestBinaryType(types), unsignedType };
}
