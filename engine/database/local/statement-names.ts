// What can be seen in the words of any statement, query or not.
import { WorkbenchError } from '../../../shared/base/errors';
import { LOCAL_DIALECT } from '../../../shared/dialects';
import { tokenize } from '../../../shared/sql/scanner';

/** Names with dots between them. */
export interface NameChain {
  parts: { name: string; start: number; end: number }[];
}

export interface RemoteCall {
  source: string;
  sql: string;
}

export interface StatementNames {
  chains: NameChain[];
  remoteCalls: RemoteCall[];
  /** What the statements create, change or drop. */
  targets: string[][];
}

function stringValue(text = ''): string | undefined {
  if (/^'[^]*'$/.test(text)) return text.slice(1, -1).replaceAll("''", "'");
  return /^(\$\w*\$)([^]*)\1$/.exec(text)?.[2];
}

const WRITING_START =
  /(?:^|[;)] )(?:insert (?:or \w+ )?into|merge into|update|delete from|truncate(?: table)?|(?:create|alter|drop) (?:or replace )?(?:table|view|schema)(?: if (?:not )?exists)?) $/;

export function statementNames(sql: string): StatementNames {
  const tokens = tokenize(sql, LOCAL_DIALECT)
    .filter(({ kind }) => kind !== 'comment')
    .map((token) => ({ ...token, text: sql.slice(token.start, token.end) }));
  const found: StatementNames = { chains: [], remoteCalls: [], targets: [] };
  const isName = (at: number): boolean => tokens[at]?.kind === 'word' || tokens[at]?.kind === 'quoted-name';

  for (let at = 0; at < tokens.length; at++) {
    if (!isName(at)) continue;
    const before = tokens.slice(Math.max(at - 8, 0), at);
    const parts: NameChain['parts'] = [];
    for (; ; at += 2) {
      const { kind, text, start, end } = tokens[at]!;
      parts.push({ name: kind === 'word' ? text : text.slice(1, -1).replaceAll('""', '"'), start, end });
      if (tokens[at + 1]?.text !== '.' || !isName(at + 2)) break;
    }
    found.chains.push({ parts });
    if (WRITING_START.test(before.map(({ text }) => `${text.slice(0, 10).toLowerCase()} `).join('')))
      found.targets.push(parts.map(({ name }) => name));
    if (parts.length > 1 || parts[0]!.name.toLowerCase() !== 'remote' || tokens[at + 1]?.text !== '(')
      continue;
    if (!/^(from|join|,|using)$/i.test(before.at(-1)?.text ?? '')) continue;
    const [source, comma, query, closing] = tokens.slice(at + 2, at + 6).map(({ text }) => text);
    const [name, text] = [stringValue(source), stringValue(query)];
    if (name === undefined || text === undefined || comma !== ',' || closing !== ')')
      throw new WorkbenchError('data', "remote takes two plain strings: remote('NAME', 'SQL').");
    found.remoteCalls.push({ source: name, sql: text });
  }
  return found;
}
