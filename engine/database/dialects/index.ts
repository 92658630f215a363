import type { DialectName } from '../../../shared/dialects';
import type { Connection } from '../connections/connection';
import type { LiveDialect } from './live-dialect';

const liveDialects: Partial<Record<DialectName, () => Promise<{ live: LiveDialect }>>> = {
  postgresql: () => import('./postgresql'),
  mysql: () => import('./mysql'),
  sqlite: () => import('./sqlite'),
  sqlserver: () => import('./sqlserver'),
  access: () => import('./access'),
  duckdb: () => import('./duckdb'),
};

export async function liveDialectOf({ info }: Connection): Promise<LiveDialect> {
  return (await liveDialects[info.dialect]?.())?.live ?? {};
}
