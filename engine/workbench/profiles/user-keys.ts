import { z } from 'zod';
import { noUserKeys, userKeysSchema, type UserKeys } from '../../../shared/schema/catalog/links';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import type { SettingsStore, StoreDefinition } from '../../base/settings/store';

const entrySchema = userKeysSchema.extend({ profileId: z.string(), source: z.string() });
type Entry = z.infer<typeof entrySchema>;

export const userKeysStore: StoreDefinition<Entry[]> = {
  name: 'links',
  version: 1,
  schema: z.array(entrySchema),
  initial: () => [],
};

/** A saved connection keeps its id when it is edited, and one that was never saved is known by its source. */
function entryOf(entries: Entry[], profile: ConnectionProfile): Entry | undefined {
  return (
    entries.find(({ profileId }) => profileId === profile.id) ??
    entries.find(({ source }) => source === profile.source)
  );
}

export async function readUserKeys(
  store: SettingsStore<Entry[]>,
  profile: ConnectionProfile,
): Promise<UserKeys> {
  const { links, keys } = entryOf(await store.read(), profile) ?? noUserKeys;
  return { links, keys };
}

export async function changeUserKeys(
  store: SettingsStore<Entry[]>,
  profile: ConnectionProfile,
  change: (before: UserKeys) => Partial<UserKeys>,
): Promise<void> {
  await store.update((entries) => {
    const former = entryOf(entries, profile);
    const before = { profileId: profile.id, ...noUserKeys, ...former };
    return [
      ...entries.filter((entry) => entry !== former),
      { ...before, ...change(before), source: profile.source },
    ];
  });
}
