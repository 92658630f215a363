import { WorkbenchError } from '../../../shared/base/errors';
import type { StreamingOffer } from '../../../shared/dialects/drivers/driver';
import { attributeValue, quoteValue } from '../../../shared/sources/connection-string';
import {
  driverSettings,
  driverSource,
  formOf,
  type DriverSettings,
} from '../../../shared/sources/connections/driver-forms';
import {
  loginKey,
  newProfile,
  type ConnectionProfile,
  type KnownConnection,
} from '../../../shared/sources/connections/profile';
import type { Secrets } from '../../../shared/sources/connections/secrets';
import type { ListedDsn } from '../../../shared/sources/data-source';
import { parseDriverOptions } from '../../../shared/sources/driver-options';
import type { LoginRequest } from './login';

/** What the connection dialog holds. Each kind keeps its own input, so that switching tabs loses nothing. */
export interface Draft extends Pick<
  ConnectionProfile,
  'kind' | 'name' | 'colour' | 'readOnly' | 'binding' | 'bits'
> {
  /** The saved or recent connection that it started from. */
  origin: KnownConnection | undefined;
  /** Empty when `dsnFile` is meant. */
  dsn: string;
  dsnFile: string;
  driver: DriverSettings;
  text: string;
  path: string;
  read: ConnectionProfile['read'];
  user: string;
  secrets: Secrets;
  loginTimeout: string;
  /** With blanks between them. */
  driverOptions: string;
  streams: boolean;
  isProduction: boolean;
  driverDialog: boolean;
  save: boolean;
  savePassword: boolean;
}

export function draftOf(origin?: KnownConnection): Draft {
  const profile = origin?.profile ?? newProfile('', { name: '', kind: 'dsn', source: '' });
  const { kind, source, name, colour, readOnly, binding } = profile;
  const dsnFile = kind === 'dsn' ? attributeValue(source, 'FILEDSN') : undefined;
  const draft: Draft = {
    origin,
    kind,
    name,
    colour,
    readOnly,
    binding,
    dsn: kind === 'dsn' && !dsnFile ? source : '',
    dsnFile: dsnFile ?? '',
    driver: driverSettings(kind === 'driver' ? source : ''),
    text: kind === 'string' ? source : '',
    path: kind === 'file' ? source : '',
    read: profile.read,
    user: profile.user ?? '',
    secrets: {},
    loginTimeout: String(profile.loginTimeoutSeconds),
    driverOptions: profile.driverOptions?.join(' ') ?? '',
    streams: profile.streaming !== undefined,
    isProduction: profile.isProduction ?? false,
    bits: profile.bits,
    driverDialog: profile.driverDialog ?? false,
    save: origin?.isSaved ?? false,
    savePassword: origin?.hasSavedPassword ?? false,
  };
  // A name that was never chosen goes on following the source.
  return name === defaultName(draft) ? { ...draft, name: '' } : draft;
}

export function sourceOf(draft: Draft): string {
  if (draft.kind === 'dsn') return draft.dsn || (draft.dsnFile && `FILEDSN=${quoteValue(draft.dsnFile)}`);
  if (draft.kind === 'driver') return draft.driver.driver && driverSource(draft.driver);
  // Windows puts quotes around a path that is copied.
  return draft.kind === 'file'
    ? draft.path.trim().replace(/^"(.*)"$/, '$1')
    : draft.text.trim().replace(/;\s*\n\s*/g, ';');
}

export function defaultName(draft: Draft): string {
  const source = sourceOf(draft);
  if (draft.kind === 'dsn' && draft.dsn) return draft.dsn;
  const keys = ['DSN', 'FILEDSN', 'Database', 'DBQ', 'Server', 'System', 'Driver'];
  const named = draft.kind === 'file' ? source : keys.map((key) => attributeValue(source, key)).find(Boolean);
  return (named?.split(/[\\/]/).findLast(Boolean) ?? '').slice(0, 200);
}

function driverOf(draft: Draft, dataSources: readonly ListedDsn[]): string {
  if (draft.kind === 'file') return '';
  const source = sourceOf(draft);
  const dsn = (attributeValue(source, 'DSN') ?? source).toLowerCase();
  return (
    attributeValue(source, 'Driver') ??
    dataSources.find(({ name }) => name.toLowerCase() === dsn)?.driver ??
    ''
  );
}

/** Not for one who has typed such a setting already. */
export function streamingOffer(draft: Draft, dataSources: readonly ListedDsn[]): StreamingOffer | undefined {
  const offer = formOf(driverOf(draft, dataSources)).streaming;
  return offer && attributeValue(sourceOf(draft), offer.settings.split('=')[0]!) === undefined
    ? offer
    : undefined;
}

export function hasLogin(draft: Draft): boolean {
  if (draft.kind === 'file') return /\.(mdb|accdb)"?$/i.test(draft.path.trim());
  return draft.kind !== 'driver' || formOf(draft.driver.driver).hasLogin;
}

/** The secrets to ask for: the password, and any others that the origin's string held. */
export function secretKeysOf(draft: Draft): string[] {
  const known = draft.origin?.profile.kind === draft.kind ? draft.origin.profile.secretKeys : [];
  return hasLogin(draft) && !known.some((key) => /^(pwd|password)$/i.test(key)) ? ['PWD', ...known] : known;
}

/** Whether it still means the origin's source and user, whose password may then be used. */
export function isSameLogin(draft: Draft): boolean {
  const profile = draft.origin?.profile;
  const user = hasLogin(draft) ? draft.user : '';
  return (
    !!profile &&
    loginKey(profile) ===
      loginKey({ ...profile, kind: draft.kind, source: sourceOf(draft), user, bits: draft.bits })
  );
}

const missingSource = {
  dsn: 'Choose a data source.',
  driver: 'Choose a driver.',
  string: 'Type a connection string, such as DSN=sales or Driver={PostgreSQL Unicode};Server=localhost.',
  file: 'Choose a file or a folder.',
};

/** Throws what the user must mend first. */
export function requestOf(draft: Draft, dataSources: readonly ListedDsn[]): LoginRequest {
  const { origin, kind, colour, readOnly, binding, save } = draft;
  const source = sourceOf(draft);
  if (!source || (kind === 'string' && !source.includes('=')))
    throw new WorkbenchError('data', missingSource[kind]);
  const loginTimeoutSeconds = Number(draft.loginTimeout);
  if (!/^\d*$/.test(draft.loginTimeout) || loginTimeoutSeconds > 3600) {
    throw new WorkbenchError(
      'data',
      'The login time-out is a whole number of seconds up to 3600, or 0 for none.',
    );
  }
  const driverOptions = draft.driverOptions.match(/[^\s=]+(\s*=\s*\S*)?/g) ?? undefined;
  parseDriverOptions(driverOptions ?? []);

  const isSame = isSameLogin(draft);
  const id = origin && (isSame || (origin.isSaved && save)) ? origin.profile.id : crypto.randomUUID();
  const profile = newProfile(id, {
    name: draft.name.trim() || defaultName(draft) || 'Connection',
    kind,
    source,
    // A connection from before Local SQL keeps SQLite, for which its queries were written.
    isLocal: kind === 'file' ? (isSame ? origin!.profile.isLocal : true) : undefined,
    read: kind === 'file' ? draft.read : undefined,
    user: (hasLogin(draft) && draft.user) || undefined,
    secretKeys: isSame ? origin!.profile.secretKeys : [],
    streaming: draft.streams ? streamingOffer(draft, dataSources)?.settings : undefined,
    colour,
    readOnly,
    isProduction: draft.isProduction || undefined,
    bits: draft.bits,
    driverDialog: draft.driverDialog || undefined,
    driverOptions,
    binding,
    loginTimeoutSeconds,
  });
  const typed = Object.entries(draft.secrets).filter(
    ([key, value]) => value !== '' && secretKeysOf(draft).includes(key),
  );
  return {
    profile,
    secrets: Object.fromEntries(typed),
    keeping: { save, savePassword: save && draft.savePassword },
  };
}
