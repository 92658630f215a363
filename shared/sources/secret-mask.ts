import { asPattern } from '../base/as-pattern';
import { PASSWORD_MASK, writtenSecrets } from './connection-string';

/** @param isLogin The text is about a login, so it may also quote what a DSN holds. */
export type SecretMask = (text: string, isLogin: boolean) => string;

const anySecret = /\b(pwd|passw(?:or)?d)=(?!\*\*\*)(\{(?:[^}]|\}\})*\}?|[^;\s'"]+)/gi;

/**
 * Hides the secrets of a connection string where a driver echoes them with their keys. A bare value stays:
 * were it also the user's name, masking it there would give it away.
 */
export function secretMask(connectionString: string): SecretMask {
  const echoes = writtenSecrets(connectionString).map(
    ({ key, spellings }) =>
      new RegExp(`(${asPattern(key)}\\s*=\\s*)(?:${spellings.map(asPattern).join('|')})`, 'gi'),
  );
  return (text, isLogin) => {
    const masked = echoes.reduce((rest, echo) => rest.replace(echo, `$1${PASSWORD_MASK}`), text);
    return isLogin ? masked.replace(anySecret, `$1=${PASSWORD_MASK}`) : masked;
  };
}
