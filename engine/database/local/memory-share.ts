import { availableParallelism } from 'node:os';
import { WorkbenchError } from '../../../shared/base/errors';
import type { LocalSettings } from '../../base/wire/local-sql';

/** What DuckDB does not count: its own code, and the processes that bring it the rows of two sources. */
const RESERVED_MB = 600;
const LEAST_LIMIT_MB = 750;
/** With less for each thread, DuckDB fails where it could spill. */
const THREAD_MB = 125;

/** DuckDB's part of the limit that the user sets for all processes together. */
export function memoryShare(
  limit = process.env.ODBCWB_MEMORY_LIMIT,
  cores = availableParallelism(),
): Pick<LocalSettings, 'memoryLimit' | 'threads'> {
  const [, number, prefix = '', binary] =
    /^(\d+(?:\.\d+)?) ?([MGT])(i)?B$/i.exec(limit?.trim() || '1GB') ?? [];
  const power = 2 + 'MGT'.indexOf(prefix.toUpperCase());
  const megabytes = Math.floor((Number(number) * (binary ? 1024 : 1000) ** power) / 1e6);
  if (!(megabytes >= LEAST_LIMIT_MB))
    throw new WorkbenchError(
      'usage',
      `ODBCWB_MEMORY_LIMIT must be a size of at least ${LEAST_LIMIT_MB}MB, such as 4GB.`,
    );
  const share = megabytes - RESERVED_MB;
  return { memoryLimit: `${share}MB`, threads: Math.min(cores, Math.floor(share / THREAD_MB)) };
}
