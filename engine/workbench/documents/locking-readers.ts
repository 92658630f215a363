import { driverOf } from '../../../shared/dialects/drivers';
import { attributeValue } from '../../../shared/sources/connection-string';
import { readOnlyRefusal } from '../../../shared/sql/analysis/read-only';
import type { DocumentConnection } from '../pool/document-connection';
import { pool } from '../pool/pool';

function fileOf({ info, options }: DocumentConnection): string | undefined {
  const { file } = driverOf(info.driver);
  return file && attributeValue(options.source, file.key);
}

function locksItsFile({ info, options, hasWaitingResult }: DocumentConnection): boolean {
  const key = driverOf(info.driver).file?.lockingKey;
  return hasWaitingResult && key !== undefined && attributeValue(options.source, key) === '1';
}

/**
 * A streamed SQLite result locks its file against writers until it is fetched to the end. A write
 * would otherwise wait on a grid that nobody is scrolling, so such results give up their cursors.
 */
export async function clearWayForWrite(writer: DocumentConnection, sql: string): Promise<void> {
  if (!driverOf(writer.info.driver).file?.lockingKey || !writer.allowsSecondConnection) return;
  const readers = pool.list().filter((other) => locksItsFile(other) && fileOf(other) === fileOf(writer));
  if (readers.length === 0 || readOnlyRefusal(sql, writer.info.dialect) === undefined) return;
  await Promise.all(readers.map((reader) => reader.use(async () => {})));
}
