import { useCallback, useEffect } from 'react';
import { create } from 'zustand';
import { toErrorData, type ErrorData } from '../../../shared/base/errors';
import type { ListedDsn } from '../../../shared/sources/data-source';
import { documentProfile } from '../../document/connect/login';
import { useSessions } from '../../document/session';
import { onServiceEvent, service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import { useDialogs } from '../../kit/ui/dialogs';
import { useWorkspace } from '../../shell/workspace/store';
import type { KnownSources } from './connection-rows';

/** Listing the DSNs starts a process, which the window's first picture should not compete with. */
const FIRST_LISTING_AFTER_MS = 400;

export const useDataSources = create<{ listed?: ListedDsn[]; error?: ErrorData }>(() => ({}));

export function listDataSources(): void {
  service.sources.list().then(
    ({ dataSources }) => useDataSources.setState({ listed: dataSources, error: undefined }),
    (error: unknown) => useDataSources.setState({ listed: [], error: toErrorData(error) }),
  );
}

onServiceEvent('sources', 'changed', listDataSources);

/** What the tree of connections shows. It follows logins, dialogs and documents. */
export function useKnownSources(): KnownSources {
  const isRestored = useWorkspace((workspace) => workspace.isRestored);
  useEffect(() => {
    if (!isRestored || useDataSources.getState().listed) return undefined;
    const timer = setTimeout(listDataSources, FIRST_LISTING_AFTER_MS);
    return () => clearTimeout(timer);
  }, [isRestored]);

  // Connections are saved, edited and forgotten in dialogs, and remembered at the end of a login.
  const dialogs = useDialogs(({ open }) => open.length);
  const logins = useSessions(
    (sessions) => Object.values(sessions).filter((session) => session?.login).length,
  );
  const known = useRequest(
    useCallback(
      async () => ({ dialogs, logins, all: await service.documents.knownConnections() }),
      [dialogs, logins],
    ),
  );
  const documents = Object.values(useWorkspace((workspace) => workspace.documents)).flatMap(
    ({ id, title }) => {
      const profile = documentProfile.get(id);
      return profile ? [{ id, title, profile }] : [];
    },
  );
  return {
    known: known.value?.all ?? [],
    dataSources: useDataSources(({ listed }) => listed) ?? [],
    documents,
  };
}
