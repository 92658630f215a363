import { attributeValue } from '../../../shared/sources/connection-string';
import { readOnlyRefusal } from '../../../shared/sql/analysis/read-only';
import type { DocumentConnection } from '../pool/document-connection';
import { pool } from '../pool/pool';

const databaseOf = ({ options }: DocumentConnection): string | undefined =>
  attributeValue(options.source, 'Database');

/**
 * A streamed SQLite result locks its file against writers until it is fetched to the end. A write
 * would otherwise wait on a grid that nobody is scrolling, so such results give up their cursors.
 */
export async function clearWayForWrite(writer: DocumentConnection, sql: string): Promise<void> {
  if (writer.info.dialect !== 'sqlite' || !writer.allowsSecondConnection) return;
  const readers = pool
    .list()
    .filter((other) => other.hasWaitingResult && other.info.dialect === 'sqlite')
    .filter(
      (other) =>
        attributeValue(other.options.source, 'StepAPI') === '1' && databaseOf(other) === databaseOf(writer),
    );
  if (readers.length === 0 || readOnlyRefusal(sql, 'sqlite') === undefined) return;
  await Promise.all(readers.map((reader) => reader.use(async () => {})));
}
