// A streamed result locks its database file against writers, so a copy within one file must not stream.
import { driverOf } from '../../../shared/dialects/drivers';
import { mayBeSameFile } from '../../base/files/same-file';
import type { Connection } from '../connections/connection';

const writers = new Set<Connection>();

export async function whileWriting<T>(target: Connection, work: () => Promise<T>): Promise<T> {
  if (driverOf(target.info.driver).file?.lockingKey) writers.add(target);
  try {
    return await work();
  } finally {
    writers.delete(target);
  }
}

/** Whether one of our own loads is writing to this connection's file. */
export function isBeingWritten({ info }: Connection): boolean {
  return [...writers].some((writer) => mayBeSameFile(writer.info.databaseName, info.databaseName));
}
