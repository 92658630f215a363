import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import { completeSource, separateSecrets, type Secrets } from '../../../shared/sources/connections/secrets';
import { parseDriverOptions } from '../../../shared/sources/driver-options';
import type { ConnectOptions } from '../../../shared/sources/source';
import { resolveSource } from '../../sources/resolve-source';
import type { ReadObserver, ResolvedSource } from '../../sources/resolved-source';
import type { Platform } from '../service/platform';
import type { KnownConnections } from './known-connections';

export interface Login {
  profile: ConnectionProfile;
  secrets: Secrets;
}

/** A profile free of secrets, with those that were typed now and those known from before. */
export async function gatherSecrets(typed: Login, known: KnownConnections): Promise<Login> {
  const { profile, secrets } = separateSecrets(typed.profile, typed.secrets);
  const isComplete = profile.secretKeys.every((key) => key in secrets);
  // `Password=` typed into the string must not lose against a `PWD` from before.
  const hasPassword = Object.keys(secrets).some((key) => /^(pwd|password)$/i.test(key));
  const earlier = Object.entries(isComplete ? {} : await known.secretsOf(profile)).filter(
    ([key]) => !(hasPassword && /^(pwd|password)$/i.test(key)),
  );
  const all = { ...Object.fromEntries(earlier), ...secrets };
  return { profile: { ...profile, secretKeys: Object.keys(all) }, secrets: all };
}

export async function resolveLogin(
  { profile, secrets }: Login,
  observer: ReadObserver,
): Promise<ResolvedSource> {
  const local =
    profile.isLocal && (await (await import('../local/local-login')).resolveLocalLogin(profile, observer));
  if (local) return local;
  const { user, readOnly, binding, bits, loginTimeoutSeconds } = profile;
  const where =
    profile.kind === 'file'
      ? { source: { path: profile.source, read: profile.read }, password: secrets.PWD }
      : completeSource(profile, secrets);
  return resolveSource(
    {
      ...where,
      driverOptions: parseDriverOptions(profile.driverOptions ?? []),
      user: user || undefined,
      readOnly,
      binding,
      bits,
      loginTimeoutSeconds,
    },
    observer,
  );
}

/** Runs a login, with the window lent to the driver if the profile allows its dialog and there is a window. */
export function withDriverDialog<T>(
  { driverDialog }: ConnectionProfile,
  options: ConnectOptions,
  { lendWindow }: Platform,
  logIn: (options: ConnectOptions) => Promise<T>,
): Promise<T> {
  return driverDialog && lendWindow
    ? lendWindow((dialogOwner) => logIn({ ...options, dialogOwner }))
    : logIn(options);
}
