import { z } from 'zod';
import { WorkbenchError } from '../../../shared/base/errors';
import {
  isFileInLocalSql,
  loginKey,
  profileSchema,
  type ConnectionProfile,
  type KnownConnection,
} from '../../../shared/sources/connections/profile';
import type { Secrets } from '../../../shared/sources/connections/secrets';
import type { SettingsStore, StoreDefinition } from '../../base/settings/store';
import type { Keychain } from '../service/platform';

const MAX_RECENT = 12;

const entrySchema = z.object({
  profile: profileSchema,
  isSaved: z.boolean(),
  /** The secrets as JSON, encrypted by the system's keychain. */
  encrypted: z.string().optional(),
});
type Entry = z.infer<typeof entrySchema>;

/** Last used first. */
export const connectionsStore: StoreDefinition<Entry[]> = {
  name: 'connections',
  // Version 1 has no production mark. A program that knows only that must not write the file, and drop the mark.
  version: 2,
  schema: z.array(entrySchema),
  initial: () => [],
};

/** What the connection dialog asks for. What is left out stays as it was. */
interface Keeping {
  save?: boolean;
  savePassword?: boolean;
}

/** Saved and recent connections. Their secrets stay in memory, or in the keychain on request. */
export class KnownConnections {
  private readonly sessionSecrets = new Map<string, Secrets>();

  constructor(
    private readonly store: SettingsStore<Entry[]>,
    private readonly keychain: () => Promise<Keychain | undefined>,
  ) {}

  async list(): Promise<KnownConnection[]> {
    return (await this.store.read()).map(({ profile, isSaved, encrypted }) => ({
      profile,
      isSaved,
      hasSavedPassword: encrypted !== undefined,
    }));
  }

  /** Those of the profile's secrets that need not be typed again. */
  async secretsOf(profile: ConnectionProfile): Promise<Secrets> {
    if (profile.secretKeys.length === 0) return {};
    const key = loginKey(profile);
    const known = this.sessionSecrets.get(key) ?? (await this.decrypt(key));
    return Object.fromEntries(Object.entries(known).filter(([name]) => profile.secretKeys.includes(name)));
  }

  async remember(profile: ConnectionProfile, secrets: Secrets, keeping: Keeping): Promise<void> {
    // Local SQL is always on offer, and has nothing to set.
    if (profile.isLocal && !isFileInLocalSql(profile)) return;
    const key = loginKey(profile);
    const hasSecrets = Object.keys(secrets).length > 0;
    if (hasSecrets) this.sessionSecrets.set(key, secrets);
    const fresh = keeping.savePassword && hasSecrets ? await this.encrypt(secrets) : undefined;
    await this.store.update((entries) => {
      const former = entries.find((entry) => entry.profile.id === profile.id);
      const isSaved = keeping.save ?? former?.isSaved ?? false;
      // A document may hold an older form of a profile, which must not undo the user's changes.
      const entry = former && keeping.save === undefined ? former : { profile, isSaved, encrypted: fresh };
      const others = entries.filter(
        (other) => other !== former && (other.isSaved || loginKey(other.profile) !== key),
      );
      let recent = 0;
      return [entry, ...others].filter((kept) => kept.isSaved || ++recent <= MAX_RECENT);
    });
  }

  async forget(id: string): Promise<void> {
    await this.store.update((entries) => {
      const gone = entries.find(({ profile }) => profile.id === id);
      if (gone) this.sessionSecrets.delete(loginKey(gone.profile));
      return entries.filter((entry) => entry !== gone);
    });
  }

  private async encrypt(secrets: Secrets): Promise<string> {
    const keychain = await this.keychain();
    if (!keychain)
      throw new WorkbenchError('unsupported', 'There is no system keychain to keep the password in.');
    return keychain.encrypt(JSON.stringify(secrets));
  }

  private async decrypt(key: string): Promise<Secrets> {
    const entry = (await this.store.read()).find(
      ({ profile, encrypted }) => encrypted && loginKey(profile) === key,
    );
    const keychain = entry && (await this.keychain());
    if (!keychain) return {};
    // A locked or replaced keychain only means that the user is asked for the password.
    return keychain.decrypt(entry.encrypted!).then(
      (text) => JSON.parse(text) as Secrets,
      () => ({}),
    );
  }
}
