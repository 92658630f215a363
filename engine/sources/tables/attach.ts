import { reworded } from '../../../shared/base/errors';
import type { SourceRequest } from '../../../shared/sources/source-request';
import { OWN_SCHEMA, type Attachments, type TableSource } from '../../../shared/sources/table-source';
import { locateSource } from '../file-kind';
import type { ResolvedSource } from '../resolved-source';
import { listSourceFiles, type SourceFile } from '../source-files';
import { localSource } from './local-source';
import { openTables, type TablesOpening } from './open-tables';

/** Local SQL over these sources, by their names. */
export async function attachSources(
  requests: ReadonlyMap<string, SourceRequest>,
  how: TablesOpening & Pick<Attachments, 'onProgress'>,
): Promise<ResolvedSource> {
  const sources = new Map<string, TableSource>();
  const dispose = async (): Promise<void> =>
    void (await Promise.all([...sources.values()].map((each) => each.close())));
  for (const [name, request] of requests) {
    try {
      sources.set(name, await openTables(request, how));
    } catch (error) {
      await dispose();
      throw reworded(error, (message) => `Cannot attach ${name}. ${message}`);
    }
  }
  const named = new Map([...sources].filter(([name]) => name !== OWN_SCHEMA));
  const { onNotice, onProgress } = how;
  return {
    ...localSource({ named: () => named, main: sources.get(OWN_SCHEMA), onNotice, onProgress }),
    dispose,
  };
}

/** The files that these sources are, and of a folder those whose names occur in the SQL. Without SQL, all. */
export async function attachedFiles(requests: readonly SourceRequest[], sql?: string): Promise<string[]> {
  const paths: string[] = [];
  for (const { source } of requests) {
    // A source that cannot be read gets its message when it is opened.
    const located =
      typeof source === 'string' ? undefined : await locateSource(source).catch(() => undefined);
    const files = located ? await listSourceFiles(located).catch(() => []) : [];
    const isRead = ({ stem, sheet = stem }: SourceFile): boolean =>
      !located!.isFolder ||
      [stem, sheet].some((name) => sql?.toLowerCase().includes(name.toLowerCase()) ?? true);
    paths.push(...files.filter(isRead).flatMap(({ path, parts }) => parts ?? path));
  }
  return paths;
}
