import type { ScriptRequest } from '../../../shared/contract/services/lookup';
import { hasData } from '../../../shared/schema/generate/request';
import { formatTypeNamesFile } from '../../../shared/schema/type-names/file';
import { qualifiedName } from '../../../shared/sql/names';
import type { TableName } from '../../../shared/values/table';
import { writeWholeFile } from '../../base/files/open-output';
import { describeTable } from '../../database/catalog/describe-table';
import { firstRows } from '../../database/catalog/first-rows';
import { listObjects, listParameters, listScopes } from '../../database/catalog/list';
import { editedTypeNamesStore, readTypeNamesFile } from '../../database/catalog/type-name-files';
import { reportedTypeNames } from '../../database/catalog/type-names';
import type { Connection } from '../../database/connections/connection';
import { pool } from '../pool/pool';
import { previewScript, saveScript, scriptAsText } from '../transfers/deliver-script';
import type { Service, ServiceContext } from './context';

type Work<T> = (connection: Connection) => Promise<T>;

export function briefly<T>(documentId: string, signal: AbortSignal, work: Work<T>): Promise<T> {
  return pool
    .get(documentId)
    .borrow((connection) => connection.cancellable(signal, () => work(connection)), signal);
}

/** A big file in a folder of text files is loaded when a statement first names it. */
export async function loadFiles(documentId: string, tables: TableName[], signal: AbortSignal): Promise<void> {
  const held = pool.get(documentId);
  await held.prepare(`SELECT * FROM ${tables.map((table) => qualifiedName(table, held.info)).join(', ')}`, {
    signal,
  });
}

async function ofTable<T>(
  { documentId, table }: { documentId: string; table: TableName },
  signal: AbortSignal,
  read: (connection: Connection, table: TableName) => Promise<T>,
): Promise<T> {
  await loadFiles(documentId, [table], signal);
  return briefly(documentId, signal, (own) => read(own, table));
}

/** Whole tables are read on a connection of their own, unless only the document's can see their rows. */
async function forScript<T>(
  { documentId, tables, options }: ScriptRequest,
  signal: AbortSignal,
  work: Work<T>,
): Promise<T> {
  const held = pool.get(documentId);
  await loadFiles(documentId, tables, signal);
  if (!hasData(options.kind) || !held.allowsSecondConnection) return held.borrow(work, signal);
  if (held.state.inTransaction) return held.use(work, { signal });
  const connection = await held.openFresh({ signal });
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}

export function createLookupService(context: ServiceContext<'lookup'>): Service<'lookup'> {
  const edited = context.openStore(editedTypeNamesStore);
  return {
    handlers: {
      scopes: ({ documentId }, { signal }) => briefly(documentId, signal, listScopes),
      objects: ({ documentId, scope }, { signal }) =>
        briefly(documentId, signal, (own) => listObjects(own, scope)),
      describe: (request, { signal }) => ofTable(request, signal, describeTable),
      parameters: ({ documentId, procedure }, { signal }) =>
        briefly(documentId, signal, (own) => listParameters(own, procedure)),
      firstRows: (request, { signal }) => ofTable(request, signal, firstRows),

      async previewScript(request, job) {
        await loadFiles(request.documentId, request.tables, job.signal);
        return pool.get(request.documentId).borrow((own) => previewScript(own, request, job), job.signal);
      },
      scriptText: (request, job) => forScript(request, job.signal, (own) => scriptAsText(own, request, job)),
      saveScript: (request, job) => forScript(request, job.signal, (own) => saveScript(own, request, job)),

      reportedTypeNames: ({ documentId }, { signal }) => briefly(documentId, signal, reportedTypeNames),
      editedTypeNames: () => edited.read(),
      async keepTypeNames({ dialect, typeNames }) {
        await edited.update(({ [dialect]: _former, ...others }) =>
          typeNames ? { ...others, [dialect]: typeNames } : others,
        );
      },
      loadTypeNames: ({ path }) => readTypeNamesFile(path),
      saveTypeNames: ({ path, typeNames }) => writeWholeFile(path, formatTypeNamesFile(typeNames)),
    },
  };
}
