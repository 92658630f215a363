// What a name in the text means, or was meant to be.
import { nearMiss } from '../../base/near-miss';
import { visibleName } from '../../sql/analysis/references';
import { findNamed, type Name } from '../../sql/analysis/syntax';
import type { TableColumn, TableDescription } from '../../values/table';
import { completionContext, type CompletionContext } from './context';
import { describeReference, type CompletionCatalog } from './resolve';
import { suggest } from './suggest';

export interface NameFacts {
  table: TableDescription;
  /** Left out if the name is the table's own. */
  column?: TableColumn;
}

function nameIn(text: string, { start, end }: Pick<CompletionContext, 'start' | 'end'>): Name {
  const written = text.slice(start, end);
  const isQuoted = /^["`[]/.test(written);
  return { text: isQuoted ? written.slice(1, -1) : written, isQuoted };
}

/** The table or the column that a name ending at `end` stands for. */
export async function factsOfName(
  text: string,
  end: number,
  catalog: CompletionCatalog,
): Promise<NameFacts | undefined> {
  const context = completionContext(text, end, catalog.style.dialect);
  if (!context || context.start === context.end) return undefined;
  const { qualifiers, references, expects } = context;
  const name = nameIn(text, context);
  const alias =
    qualifiers.length === 0 && text[context.end] === '.'
      ? findNamed(references, name, visibleName)
      : undefined;
  if (alias || expects === 'table') {
    const table = await describeReference(alias ?? { path: [...qualifiers, name] }, catalog);
    return table && { table };
  }
  const qualifier = qualifiers.at(-1);
  for (const reference of qualifier
    ? [findNamed(references, qualifier, visibleName) ?? { path: qualifiers }]
    : references) {
    const table = await describeReference(reference, catalog);
    const column = table && findNamed(table.columns, name, (each) => each.name);
    if (column) return { table, column };
  }
  return undefined;
}

/** What to write instead of a word that the database did not know, if something is near enough. */
export async function nearestName(
  text: string,
  range: { start: number; end: number },
  missing: 'name' | 'keyword',
  catalog: CompletionCatalog,
): Promise<string | undefined> {
  const context = completionContext(text, range.end, catalog.style.dialect);
  const written = text.slice(range.start, range.end);
  if (context?.start !== range.start) return undefined;
  const all = await suggest({ ...context, openQuote: undefined }, written, catalog);
  const offered = all.filter(
    ({ kind }) => kind !== 'join' && (kind === 'keyword') === (missing === 'keyword'),
  );
  const label = nearMiss(
    nameIn(text, range).text,
    offered.map((each) => each.label),
  );
  const insert = offered.find((each) => each.label === label)?.insert;
  const isSame = missing === 'keyword' ? insert?.toLowerCase() === written.toLowerCase() : insert === written;
  return isSame ? undefined : insert;
}
