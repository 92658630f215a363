import { afterAll } from 'vitest';
import { Connection } from '../../engine/database/connections/connection';
import { openConnection, type OpenOptions } from '../../engine/database/open';
import { createSources, type Sources } from './sources';

export interface TestSources extends Sources {
  /** Opens a connection that closes after the file's tests. */
  connect(source: string, how?: OpenOptions): Promise<Connection>;
}

/** Fresh databases for one Vitest file. Hosts and commands started from it see only their DSNs. */
export function useSources(): TestSources {
  const sources = createSources();
  Object.assign(process.env, sources.env);
  const opened: Connection[] = [];
  afterAll(async () => {
    await Promise.all(opened.map((connection) => connection.close()));
    sources.dispose();
  });
  return {
    ...sources,
    async connect(source, how) {
      const connection = await openConnection({ source }, how);
      opened.push(connection);
      return connection;
    },
  };
}
