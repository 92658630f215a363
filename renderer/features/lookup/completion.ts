import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { completionContext } from '../../../shared/schema/completion/context';
import type { CompletionCatalog } from '../../../shared/schema/completion/resolve';
import { suggest, type Suggestion } from '../../../shared/schema/completion/suggest';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import { connectionOf } from '../../document';
import { documentIdOf, monaco, rangeOf, SQL_LANGUAGES } from '../../shell/editor';
import { type Loaded, valueOf } from './catalog-cache';
import { catalogOf } from './catalogs';

/** How much text around the cursor is read, so that typing in a huge script stays quick. */
const REACH = 50_000;
/** Keywords should not wait for a slow catalog. */
const PATIENCE_MS = 1500;

const { CompletionItemKind: Kind } = monaco.languages;
const kinds: Record<Suggestion['kind'], monaco.languages.CompletionItemKind> = {
  table: Kind.Struct,
  system: Kind.Struct,
  view: Kind.Interface,
  procedure: Kind.Method,
  column: Kind.Field,
  schema: Kind.Module,
  alias: Kind.Variable,
  join: Kind.Reference,
  keyword: Kind.Keyword,
  function: Kind.Function,
};

async function completionCatalog(
  connection: ConnectionState,
  onSlow: () => void,
): Promise<CompletionCatalog> {
  const { cache, info } = catalogOf(connection);
  const deadline = new Promise<'slow'>((resolve) => setTimeout(resolve, PATIENCE_MS, 'slow'));
  const inTime = async <T>(part: Loaded<T>): Promise<T | undefined> => {
    if ((await Promise.race([valueOf(part), deadline])) === 'slow') onSlow();
    return part.value;
  };
  return {
    ...((await inTime(cache.scopes())) ?? { scopes: [], current: {} }),
    style: info,
    objects: async (scope) => (await inTime(cache.entries(scope)))?.map(({ object }) => object) ?? [],
    describe: (table) => inTime(cache.description(table)),
  };
}

async function provideCompletionItems(
  model: monaco.editor.ITextModel,
  position: monaco.Position,
): Promise<monaco.languages.CompletionList | undefined> {
  const connection = connectionOf(documentIdOf(model));
  const cursor = model.getOffsetAt(position);
  // From the start of a line, which is less likely to lie inside a string.
  const { lineNumber } = model.getPositionAt(cursor - REACH);
  const from = Math.max(model.getOffsetAt({ lineNumber, column: 1 }), cursor - 2 * REACH);
  const text = model.getValueInRange(rangeOf(model, from, cursor + REACH));
  const context = completionContext(text, cursor - from, connection?.info.dialect ?? DEFAULT_DIALECT);
  if (!context) return undefined;
  const range = rangeOf(model, from + context.start, from + context.end);
  if (range.startLineNumber !== range.endLineNumber) return undefined;

  let incomplete = false;
  const catalog = connection && (await completionCatalog(connection, () => (incomplete = true)));
  const found = await suggest(context, text.slice(context.start, cursor - from), catalog);
  const suggestions = found.map(({ kind, label, insert, detail }, index) => ({
    label: { label, description: detail },
    kind: kinds[kind],
    insertText: insert,
    filterText: (context.openQuote ?? '') + label,
    sortText: String(index).padStart(7, '0'),
    range,
  }));
  return { suggestions, incomplete };
}

export function registerCompletion(): void {
  monaco.languages.registerCompletionItemProvider(SQL_LANGUAGES, {
    triggerCharacters: ['.'],
    provideCompletionItems,
  });
}
