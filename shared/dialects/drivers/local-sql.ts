import type { Driver } from './driver';

/** It stands where a driver would. Each connection has a database of its own, in memory. */
export const localSql: Driver = { file: { key: 'Database', inMemory: /^/ } };
