import {
  formatConnectionString,
  isSecretKey,
  parseConnectionString,
  quoteValue,
  withoutAttributes,
} from '../connection-string';
import type { ConnectionProfile } from './profile';

/** Values by connection-string key. The password field of the dialog is `PWD`. */
export type Secrets = Record<string, string>;

/** A password inside another attribute's value, as in `pqopt={password=x}` or `URL=db://me:x@host`. */
const nestedSecret = /(pwd|password|passwd|secret|token)\s*=|:\/\/[^/@:]*:[^@]*@|^\w+\/[^@/]+@\w/i;

/** Moves every secret that was typed into the connection string out of the profile. */
export function separateSecrets(
  profile: ConnectionProfile,
  given: Secrets,
): { profile: ConnectionProfile; secrets: Secrets } {
  const isString = profile.kind !== 'file' && profile.source.includes('=');
  const inSource = (isString ? parseConnectionString(profile.source) : []).filter(
    ({ key, value }) => value !== '' && (isSecretKey(key) || nestedSecret.test(value)),
  );
  // Of two equal keys ODBC takes the first.
  const secrets = {
    ...Object.fromEntries(inSource.reverse().map(({ key, value }) => [key, value])),
    ...given,
  };
  const source = isString
    ? withoutAttributes(profile.source, (key) => inSource.some((secret) => secret.key === key))
    : profile.source;
  const secretKeys = [...new Set([...profile.secretKeys, ...Object.keys(secrets)])];
  return { profile: { ...profile, source, secretKeys }, secrets };
}

/** The source with its secrets and streaming settings in, and the password apart. */
export function completeSource(
  { source, streaming }: ConnectionProfile,
  secrets: Secrets,
): { source: string; password?: string } {
  const { PWD: password, ...others } = secrets;
  const attributes = Object.entries(others).map(([key, value]) => ({ key, value }));
  const additions = [formatConnectionString(attributes), streaming].filter(Boolean);
  if (additions.length === 0) return { source, password };
  const start = source.includes('=') ? source.replace(/;\s*$/, '') : `DSN=${quoteValue(source)}`;
  return { source: [start, ...additions].join(';'), password };
}
