import { useCallback } from 'react';
import { create } from 'zustand';
import { noUserKeys, type UserKeys } from '../../shared/schema/catalog/links';
import type { ConnectionProfile } from '../../shared/sources/connections/profile';
import { onServiceEvent, service } from '../kit/service';
import { useRequest } from '../kit/service/use-request';

const useRevision = create(() => 0);

onServiceEvent('links', 'changed', () => useRevision.setState((revision) => revision + 1, true));

/** The links and keys that the user has stored with a connection. Undefined until they are read. */
export function useUserKeys(profile: ConnectionProfile | undefined): UserKeys | undefined {
  const revision = useRevision();
  const { value, error } = useRequest(
    useCallback(
      async () => ({ revision, keys: profile && (await service.links.read({ profile })) }),
      [profile, revision],
    ),
  );
  return error ? noUserKeys : value?.keys;
}
