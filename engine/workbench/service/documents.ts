import { toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import { History, historyStore } from '../documents/history';
import { OpenDocument } from '../documents/open-document';
import { profileInDatabase } from '../finding/places';
import { pool } from '../pool/pool';
import { connectionsStore, KnownConnections } from '../profiles/known-connections';
import { gatherSecrets } from '../profiles/login';
import { testLogin } from '../profiles/test-login';
import { results } from '../results/result-store';
import type { ShownResults } from '../results/shown-results';
import type { Service, ServiceContext } from './context';

export function createDocumentsService(context: ServiceContext<'documents'>): Service<'documents'> {
  const known = new KnownConnections(context.openStore(connectionsStore), () => context.platform.keychain());
  const history = new History(context.openStore(historyStore), context.notice);
  const documents = new Map<string, OpenDocument>();

  const documentOf = (id: string): OpenDocument => {
    const document = documents.get(id);
    if (!document) throw new WorkbenchError('data', 'The document is not connected.');
    return document;
  };
  const adopt = (id: string): OpenDocument => {
    if (documents.has(id)) return documentOf(id);
    // Two browser tabs restore the same workspace, and must not share a transaction.
    if (pool.find(id)) {
      throw new WorkbenchError(
        'data',
        'This document is connected in another window. Disconnect it there, or use a new document.',
      );
    }
    documents.set(id, new OpenDocument(id, context, history));
    return documentOf(id);
  };
  const close = async (id: string): Promise<void> => {
    const document = documents.get(id);
    documents.delete(id);
    await document?.close();
  };
  const shown = (resultId: string): ShownResults => documentOf(results.get(resultId).documentId).results;

  const onChange = (id: string, state: ConnectionState | null): void =>
    documents.get(id)?.onConnectionChange(state);
  pool.on('change', onChange);
  const removeHook = pool.onHost((host, { documentId, role }) =>
    documents.get(documentId)?.log.watch(host, role === 'document'),
  );

  return {
    handlers: {
      knownConnections: () => known.list(),
      hasKeychain: async () => (await context.platform.keychain()) !== undefined,
      missingSecrets: async (profile) => {
        const secrets = await known.secretsOf(profile);
        return profile.secretKeys.filter((key) => !(key in secrets));
      },
      saveConnection: async ({ keeping, ...typed }) => {
        const { profile, secrets } = await gatherSecrets(typed, known);
        await known.remember(profile, secrets, keeping);
        return profile;
      },
      forgetConnection: ({ id }) => known.forget(id),
      inDatabase: async ({ profile, database }) => {
        const other = profileInDatabase(profile, database);
        const isSaved = (await known.list()).some((entry) => entry.profile.id === other.id && entry.isSaved);
        await known.remember(other, await known.secretsOf(profile), isSaved ? {} : { save: false });
        return other;
      },
      testLogin: async (typed, job) => testLogin(await gatherSecrets(typed, known), context.platform, job),
      sample: async () =>
        (await import('../profiles/sample-database')).sampleDatabase(context.settingsFolder),

      connect: async ({ documentId, keeping, place, ...typed }, job) => {
        const document = adopt(documentId);
        const login = await gatherSecrets(typed, known);
        const state = await document.connect(login, job, place);
        await known.remember(login.profile, login.secrets, keeping).catch((error: unknown) => {
          context.notice(`The connection is open, but was not saved. ${toErrorData(error).message}`);
        });
        return state;
      },
      disconnect: async ({ documentId }) => {
        if (documents.has(documentId)) await pool.disconnect(documentId);
      },
      endConnection: ({ documentId }) =>
        pool
          .get(documentId)
          .abandon(
            new WorkbenchError(
              'connection-lost',
              'The connection was ended, because its driver did not stop.',
            ),
          ),
      closeDocument: ({ documentId }) => close(documentId),
      setAutocommit: ({ documentId, on }) =>
        documentOf(documentId).log.during('Setting autocommit', () => pool.get(documentId).setAutocommit(on)),
      endTransaction: ({ documentId, how }) => documentOf(documentId).endTransaction(how),

      run: (request, { signal }) => documentOf(request.documentId).run(request, signal),
      answer: ({ documentId, answer }) => documentOf(documentId).answer(answer),
      stop: ({ documentId }) => documentOf(documentId).stop(),
      searchHistory: ({ query }) => history.search(query),
      clearHistory: () => history.clear(),

      fetch: ({ resultId, rowCount = Infinity }) => shown(resultId).fetch(resultId, rowCount),
      stopFetch: ({ resultId }) => shown(resultId).stopFetch(resultId),
      setView: ({ resultId, view }, { signal }) => shown(resultId).setView(resultId, view, signal),
      page: ({ resultId, first, rowCount }) => shown(resultId).page(resultId, first, rowCount),
      value: ({ offset, maxBytes, ...cell }) => shown(cell.resultId).value(cell, offset, maxBytes),
      saveValue: ({ path, ...cell }) => shown(cell.resultId).saveValue(cell, path),
      selectionText: ({ resultId, cells, format }) => shown(resultId).text(resultId, cells, format),
      selectionTable: ({ resultId, cells, hasHeader }) => shown(resultId).table(resultId, cells, hasHeader),
      summarise: ({ resultId, cells }, { signal }) => shown(resultId).summarise(resultId, cells, signal),
      typeNames: async ({ resultId }, { signal }) =>
        (await import('../results/type-names')).typeNamesOf(results.get(resultId), signal),
      closeResult: ({ resultId }) => shown(resultId).close(resultId),
    },
    async dispose() {
      pool.off('change', onChange);
      removeHook();
      await Promise.all([...documents.keys()].map(close));
      await history.flush();
    },
  };
}
