import { reworded } from '../../../shared/base/errors';
import { displayName } from '../../../shared/schema/catalog/objects';
import type { DataObserver } from '../../../shared/schema/generate/data';
import {
  hasCreate,
  hasData,
  type ScriptOptions,
  type ScriptTable,
} from '../../../shared/schema/generate/request';
import { SchemaPlan, type ScriptSource } from '../../../shared/schema/generate/schema-plan';
import { scriptText } from '../../../shared/schema/generate/script';
import { describeTable } from '../../database/catalog/describe-table';
import { scriptStyleOf } from '../../database/catalog/literal-forms';
import { readTable } from '../../database/catalog/read-table';
import { typeNamesFor } from '../../database/catalog/type-names';
import type { Connection } from '../../database/connections/connection';

export interface ScriptJob extends DataObserver {
  signal?: AbortSignal;
  /** For a preview: only so many rows of each table. */
  maxRows?: number;
  /** A table is about to be examined. */
  onTable?(name: string): void;
  /** Lends another connection to the same source, where this one has a transaction that a failed trial would end. */
  onAnother?<T>(work: (connection: Connection) => Promise<T>): Promise<T>;
}

/** Describes the tables, and then writes the script a piece at a time. */
export async function* generateScript(
  connection: Connection,
  tables: readonly ScriptTable[],
  options: ScriptOptions,
  job: ScriptJob = {},
): AsyncGenerator<string> {
  const { info } = connection;
  const { signal } = job;
  const isSameDialect = options.dialect === info.dialect;
  // Other types than the source's own must fit the values, even when those are not in the script.
  const needsValues =
    hasData(options.kind) || (hasCreate(options.kind) && (!isSameDialect || options.typeNames));
  const sources: ScriptSource[] = [];
  for (const { isView, ...table } of tables) {
    job.onTable?.(table.name);
    try {
      const description = await connection.cancellable(signal, () => describeTable(connection, table));
      const rows = needsValues ? await readTable(connection, description, job) : undefined;
      sources.push({
        description: rows?.description ?? description,
        isView,
        blocks: rows?.blocks,
      });
    } catch (error) {
      throw signal?.aborted
        ? error
        : reworded(error, (message) => `Cannot read ${displayName(table)}. ${message}`);
    }
  }
  const typeNames = options.typeNames ?? (isSameDialect ? await typeNamesFor(connection) : undefined);
  const { onAnother = (work) => work(connection) } = job;
  const needsTrials = isSameDialect && hasData(options.kind) && info.naming;
  const style = needsTrials ? await onAnother((other) => scriptStyleOf(other, typeNames)) : info;
  yield* scriptText(new SchemaPlan(sources, style, { ...options, typeNames }), job);
}
