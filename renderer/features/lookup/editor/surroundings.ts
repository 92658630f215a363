// What the editor's helpers know: the text around a place, and the catalog of its connection.
import type { CompletionCatalog } from '../../../../shared/schema/completion/resolve';
import { connectionOf } from '../../../document/connections';
import { userKeysOf } from '../../../document/user-keys';
import type { monaco } from '../../../shell/editor';
import { rangeOf } from '../../../shell/editor/editors';
import { valueOf, type Loaded } from '../catalog-cache';
import { catalogOf } from '../catalogs';

/** How much text around the cursor is read, so that typing in a huge script stays quick. */
const REACH = 50_000;
/** Keywords should not wait for a slow catalog. */
const PATIENCE_MS = 1500;

/** `from` is where the text starts in the model. */
export function textAround(model: monaco.editor.ITextModel, offset: number): { text: string; from: number } {
  // From the start of a line, which is less likely to lie inside a string.
  const { lineNumber } = model.getPositionAt(offset - REACH);
  const from = Math.max(model.getOffsetAt({ lineNumber, column: 1 }), offset - 2 * REACH);
  return { text: model.getValueInRange(rangeOf(model, from, offset + REACH)), from };
}

/** Undefined without a connection. */
export async function completionCatalog(
  documentId: string,
  onSlow?: () => void,
): Promise<CompletionCatalog | undefined> {
  const connection = connectionOf(documentId);
  if (!connection) return undefined;
  const { cache, info } = catalogOf(connection);
  const deadline = new Promise<'slow'>((resolve) => setTimeout(resolve, PATIENCE_MS, 'slow'));
  const inTime = async <T>(part: Loaded<T>): Promise<T | undefined> => {
    if ((await Promise.race([valueOf(part), deadline])) === 'slow') onSlow?.();
    return part.value;
  };
  const [scopes, { links }] = await Promise.all([inTime(cache.scopes()), userKeysOf(connection.profile)]);
  return {
    ...(scopes ?? { scopes: [], current: {} }),
    style: info,
    userLinks: links,
    objects: async (scope) => (await inTime(cache.entries(scope)))?.map(({ object }) => object) ?? [],
    describe: (table) => inTime(cache.description(table)),
    referring: async (table) => (await inTime(cache.referring(table))) ?? [],
  };
}
