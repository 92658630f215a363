import { DEFAULT_DIALECT } from '../../dialects';
import { isFileInLocalSql, type ConnectionProfile } from '../../sources/connections/profile';
import { completeSource } from '../../sources/connections/secrets';
import { quoteValue } from '../../sources/connection-string';
import { maskSqlSecrets } from '../../sql/analysis/mask-secrets';
import type { CompareRequest } from '../services/local';
import { quoteArgument, type Shell } from './quoting';

/** One argument that names a connection, without its password. */
function sourceArgument(profile: ConnectionProfile): string {
  if (profile.kind === 'file') return profile.source;
  const { source } = completeSource(profile, {});
  if (!profile.user) return source;
  return `UID=${quoteValue(profile.user)};${source.includes('=') ? source : `DSN=${quoteValue(source)}`}`;
}

/** The `odbcwb compare` command for a comparison. Undefined for a side that exists only in the window. */
export function compareCommand(
  { left, right, key, ignore, trim }: CompareRequest,
  profiles: Record<'left' | 'right', ConnectionProfile>,
  shell: Shell,
): { command: string; notes: string[] } | undefined {
  const sides = Object.entries(profiles);
  if (sides.some(([, profile]) => profile.isLocal && !isFileInLocalSql(profile))) return undefined;
  const options = {
    left: sourceArgument(profiles.left),
    right: sourceArgument(profiles.right),
    table: left.table,
    'right-table': right.table === left.table ? undefined : right.table,
    'left-query': left.query && maskSqlSecrets(left.query, DEFAULT_DIALECT),
    'right-query': right.query && maskSqlSecrets(right.query, DEFAULT_DIALECT),
    key: key?.join(','),
    ignore: ignore?.join(','),
  };
  const args = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, value],
  );
  return {
    command: ['odbcwb', 'compare', ...args, ...(trim ? ['--trim'] : [])]
      .map((argument) => quoteArgument(argument, shell))
      .join(' '),
    notes: sides.flatMap(([side, { secretKeys }]) =>
      secretKeys.length > 0 ? `Put the ${side} password in ODBCWB_PASSWORD_${side.toUpperCase()}.` : [],
    ),
  };
}
