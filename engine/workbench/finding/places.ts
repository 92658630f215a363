// Switching a document's database and schema.
import { createHash } from 'node:crypto';
import type { Places } from '../../../shared/contract/services/finding';
import { dialects } from '../../../shared/dialects';
import type { Place } from '../../../shared/dialects/dialect';
import { driverOf } from '../../../shared/dialects/drivers';
import type { Scope } from '../../../shared/schema/catalog/objects';
import { quoteValue, withoutAttributes } from '../../../shared/sources/connection-string';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import { typedName } from '../../../shared/sql/keywords';
import { queryRows, unlessRefused } from '../../database/catalog/calls';
import { currentScope, scopeNames } from '../../database/catalog/list';
import type { Connection } from '../../database/connections/connection';
import { liveDialectOf } from '../../database/dialects';
import type { DocumentConnection } from '../pool/document-connection';

/** The qualifiers that the dialect's own statement can change. */
function switchable({ info }: Connection): { catalog: boolean; schema: boolean } {
  const { enter } = dialects[info.dialect].session;
  const home = { catalog: 'a', schema: 'a', searchPath: 'a' };
  const differs = (change: Place): boolean => enter?.({ ...home, ...change }) !== enter?.(home);
  return { catalog: differs({ catalog: 'b' }), schema: differs({ schema: 'b', searchPath: 'b' }) };
}

export async function listPlaces(connection: Connection, profile: ConnectionProfile): Promise<Places> {
  const current = await currentScope(connection);
  const can = switchable(connection);
  const isServer = profile.kind !== 'file' && !driverOf(connection.info.driver).file;
  if (!isServer || dialects[connection.info.dialect].session.isOneScope)
    return { databases: [], schemas: [], current, logsInAnew: false };
  const sql = (await liveDialectOf(connection)).listings?.databases;
  const own = sql ? await unlessRefused(queryRows(connection, sql)) : undefined;
  const databases = own?.map(([name = '']) => name) ?? (await scopeNames(connection, 'catalog'));
  return {
    // Drivers of files call their path a catalog.
    databases: databases.filter((name) => !/[\\/]/.test(name)),
    schemas: can.schema ? await scopeNames(connection, 'schema') : [],
    current,
    logsInAnew: !can.catalog,
  };
}

/** The search path that was last set from here, and the one that it was made from. */
const searchPaths = new WeakMap<DocumentConnection, { set: string; base: string }>();

/** A schema goes to the front of the search path, so that what that found is still found. The next takes its place. */
export async function enterScope(
  held: DocumentConnection,
  { catalog, schema }: Scope,
  signal: AbortSignal,
): Promise<void> {
  const { searchPath, ...place } = held.state.place;
  const wanted: Place = { ...place, ...(catalog && { catalog }), ...(schema && { schema }) };
  if (schema && searchPath !== undefined) {
    const last = searchPaths.get(held);
    const base = last?.set === searchPath ? last.base : searchPath;
    wanted.searchPath = [typedName(schema, held.info), base].filter(Boolean).join(', ');
    searchPaths.set(held, { set: wanted.searchPath, base });
  }
  if (!signal.aborted) await held.moveTo(wanted);
}

/** The same server and user with `Database=` set, for a source whose connections stay in one database. */
export function profileInDatabase(profile: ConnectionProfile, database: string): ConnectionProfile {
  const given = profile.source.includes('=') ? profile.source : `DSN=${quoteValue(profile.source)}`;
  const rest = withoutAttributes(given, (key) => /^database$/i.test(key)).replace(/;\s*$/, '');
  const source = `${rest};Database=${quoteValue(database)}`;
  const id = createHash('sha256').update(`${profile.id}\0${database}`).digest('hex').slice(0, 32);
  return { ...profile, id, kind: 'string', source, name: `${profile.name} (${database})`.slice(0, 200) };
}
