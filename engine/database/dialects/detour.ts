import { hasKind } from '../../../shared/base/errors';
import type { Table } from '../../../shared/values/column';
import type { Connection } from '../connections/connection';

/** What is worth a way around the driver: exact values and their types, or the types alone. */
export type DetourGoal = 'values' | 'types';

/** A refusal is left for the statement itself to meet, so that its message speaks of the user's SQL. */
export function attempt(connection: Connection, sql: string): Promise<Table | undefined> {
  return connection
    .query(sql)
    .catch((error: unknown) => (hasKind(error, 'odbc') ? undefined : Promise.reject(error)));
}
