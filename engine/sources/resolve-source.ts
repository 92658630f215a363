import type { SourceRequest } from '../../shared/sources/source-request';
import { type ResolvedSource, type ResolveOptions, withoutFiles } from './resolved-source';

/** A DSN or a connection string passes through untouched, and loads none of the code for files. */
export async function resolveSource(
  request: SourceRequest,
  how: ResolveOptions = {},
): Promise<ResolvedSource> {
  const { source, ...login } = request;
  if (typeof source === 'string') return withoutFiles({ ...login, source });
  return (await import('./resolve-file')).resolveFile(source, login, how);
}
