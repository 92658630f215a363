// The table that a writing probe works in, and making sure that it goes.
import { createHash, randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { WorkbenchError } from '../../../shared/base/errors';
import type { ConnectOptions } from '../../../shared/sources/source';
import { qualifiedName } from '../../../shared/sql/names';
import { isRunning } from '../../base/files/leftovers';
import type { Survey } from '../../base/wire/survey';
import { listTables, Questioner } from './survey';

// The name holds its machine and process, so that a later run can tell an abandoned table from one
// in use. It stays within the 30 characters that old databases allow.
const PREFIX = `odbcwb_probe_${createHash('sha256').update(hostname()).digest('hex').slice(0, 6)}`;

export function newTableName(pid = process.pid): string {
  return `${PREFIX}_${pid.toString(36)}_${randomBytes(2).toString('hex')}`;
}

export function createTableSql(table: string, { binaryType }: Survey): string {
  const bytes = binaryType ? `, bytes ${binaryType}` : '';
  return `create table ${table} (id integer not null primary key, short_text varchar(3), amount integer${bytes})`;
}

/** Drops what a run on this machine left when it was killed outright. */
export async function dropAbandonedTables(source: Questioner, signal?: AbortSignal): Promise<void> {
  const ours = new RegExp(`^${PREFIX}_([0-9a-z]+)_[0-9a-f]{4}$`, 'i');
  for (const table of (await source.ask(listTables, signal)) ?? []) {
    const owner = ours.exec(table.name)?.[1];
    if (owner === undefined || isRunning(parseInt(owner, 36))) continue;
    await source.ask(
      (connection) => connection.query(`drop table ${qualifiedName(table, source.info)}`),
      signal,
    );
  }
}

/** On a connection of its own, for when the probe's is gone. No interrupt stops it. */
export async function dropTable(options: ConnectOptions, table: string, timeoutMs: number): Promise<void> {
  const source = await Questioner.open(options, timeoutMs).catch(() => undefined);
  try {
    if (await source?.ask((connection) => connection.query(`drop table ${table}`))) return;
    // The probe may have ended before it made the table.
    const remaining = await source?.ask(listTables);
    if (remaining?.every(({ name }) => name.toLowerCase() !== table)) return;
  } finally {
    await source?.close();
  }
  throw new WorkbenchError(
    'odbc',
    `A probe's table could not be removed. Run "drop table ${table}" yourself.`,
  );
}
