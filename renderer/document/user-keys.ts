import { useCallback } from 'react';
import { create } from 'zustand';
import { noUserKeys, type UserKeys } from '../../shared/schema/catalog/links';
import type { ConnectionProfile } from '../../shared/sources/connections/profile';
import { onServiceEvent, service } from '../kit/service';
import { useRequest } from '../kit/service/use-request';

const useRevision = create(() => 0);

onServiceEvent('links', 'changed', () => useRevision.setState((revision) => revision + 1, true));

const known = new WeakMap<ConnectionProfile, { revision: number; keys: Promise<UserKeys> }>();

/** Read once for each change. A file that cannot be read counts as empty. */
export function userKeysOf(profile: ConnectionProfile): Promise<UserKeys> {
  const revision = useRevision.getState();
  if (known.get(profile)?.revision !== revision)
    known.set(profile, { revision, keys: service.links.read({ profile }).catch(() => noUserKeys) });
  return known.get(profile)!.keys;
}

/** The links and keys that the user has stored with a connection. Undefined until they are read. */
export function useUserKeys(profile: ConnectionProfile | undefined): UserKeys | undefined {
  const revision = useRevision();
  const read = useCallback(
    async () => ({ revision, keys: profile && (await userKeysOf(profile)) }),
    [profile, revision],
  );
  return useRequest(read).value?.keys;
}
