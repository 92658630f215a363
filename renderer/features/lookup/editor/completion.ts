import { completionContext } from '../../../../shared/schema/completion/context';
import { expansionAt } from '../../../../shared/schema/completion/expand';
import { suggest, type Suggestion } from '../../../../shared/schema/completion/suggest';
import { documentIdOf, monaco, rangeOf, SQL_LANGUAGES } from '../../../shell/editor';
import { dialectOfDocument } from '../../../shell/editor/editors';
import { completionCatalog, textAround } from './surroundings';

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

async function provideCompletionItems(
  model: monaco.editor.ITextModel,
  position: monaco.Position,
): Promise<monaco.languages.CompletionList | undefined> {
  const documentId = documentIdOf(model);
  const cursor = model.getOffsetAt(position);
  const { text, from } = textAround(model, cursor);
  const context = completionContext(text, cursor - from, dialectOfDocument(documentId));
  if (!context) return undefined;
  const range = rangeOf(model, from + context.start, from + context.end);
  if (range.startLineNumber !== range.endLineNumber) return undefined;

  let incomplete = false;
  const catalog = await completionCatalog(documentId, () => (incomplete = true));
  const found = await suggest(context, text.slice(context.start, cursor - from), catalog);
  const suggestions: monaco.languages.CompletionItem[] = found.map(
    ({ kind, label, insert, detail }, index) => ({
      label: { label, description: detail },
      kind: kinds[kind],
      insertText: insert,
      filterText: (context.openQuote ?? '') + label,
      sortText: String(index).padStart(7, '0'),
      range,
    }),
  );
  const expansion = catalog && (await expansionAt(context, cursor - from, catalog));
  const replaced = expansion && rangeOf(model, from + expansion.start, from + expansion.end);
  if (replaced && replaced.startLineNumber === replaced.endLineNumber) {
    const label = { label: expansion.label, description: expansion.insert.slice(0, 60) };
    const filterText = model.getValueInRange(replaced);
    suggestions.unshift({
      label,
      kind: Kind.Snippet,
      insertText: expansion.insert,
      filterText,
      sortText: ' ',
      range: replaced,
    });
  }
  return { suggestions, incomplete };
}

export function registerCompletion(): void {
  monaco.languages.registerCompletionItemProvider(SQL_LANGUAGES, {
    triggerCharacters: ['.'],
    provideCompletionItems,
  });
}
