import { countOf } from '../../../../shared/base/progress';
import { displayName } from '../../../../shared/schema/catalog/objects';
import { factsOfName, type NameFacts } from '../../../../shared/schema/completion/explain-name';
import { monaco } from '../../../shell/editor';
import { documentIdOf } from '../../../shell/editor/editors';
import { SQL_LANGUAGES } from '../../../shell/editor/language';
import { typeText } from '../type-text';
import { completionCatalog, textAround } from './surroundings';
const LISTED_COLUMNS = 30;

/** Names and remarks are the database's text, and no Markdown. */
const plain = (text: string): monaco.IMarkdownString => ({
  value: text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\r?\n/g, '  \n'),
});

function linesOf({ table: { table, columns, primaryKey }, column }: NameFacts): (string | undefined)[] {
  if (!column) {
    const names = columns.slice(0, LISTED_COLUMNS).map(({ name }) => name);
    return [
      `${displayName(table)}: ${countOf(columns.length, 'column')}`,
      `${names.join(', ')}${columns.length > names.length ? ', …' : ''}`,
    ];
  }
  const facts = [
    typeText(column),
    primaryKey.includes(column.name) ? 'primary key' : !column.nullable && 'not null',
  ];
  return [`${table.name}.${column.name}: ${facts.filter(Boolean).join(', ')}`, column.remarks];
}

export function registerHover(): void {
  monaco.languages.registerHoverProvider(SQL_LANGUAGES, {
    async provideHover(model, position) {
      const word = model.getWordAtPosition(position);
      const catalog = word && (await completionCatalog(documentIdOf(model)));
      if (!catalog || model.isDisposed()) return undefined;
      const end = model.getOffsetAt({ lineNumber: position.lineNumber, column: word.endColumn });
      const { text, from } = textAround(model, end);
      const facts = await factsOfName(text, end - from, catalog);
      return facts && { contents: linesOf(facts).flatMap((line) => (line ? plain(line) : [])) };
    },
  });
}
