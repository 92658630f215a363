import { type DialectName, dialects } from '../../dialects';
import { beginsTransaction, statementWords } from './statement-words';

const schemaVerbs = new Set(['create', 'alter', 'drop', 'rename', 'attach', 'detach', 'use']);

interface StatementEffects {
  inTransaction: boolean;
  /** The catalog may now look different. */
  changesSchema: boolean;
}

function endsTransaction(words: string[], dialect: DialectName): boolean {
  const verb = words[0]!;
  if (verb === 'commit' || verb === 'rollback') return !words.includes('to');
  if (verb === 'end' || verb === 'abort') return !!dialects[dialect].session.endCommits;
  const commitsSchema = dialects[dialect].session.ddl === 'commits' && !words.includes('temporary');
  return commitsSchema && /^(create|alter|drop|rename|truncate)$/.test(verb) && words[1] !== 'session';
}

/** What a statement that succeeded did to its session. ODBC has no call that tells whether a transaction is open. */
export function statementEffects(
  sql: string,
  dialect: DialectName,
  before: { autocommit: boolean; inTransaction: boolean },
): StatementEffects {
  let { inTransaction } = before;
  for (const words of statementWords(sql, dialect)) {
    const verb = words[0]!;
    const opens =
      beginsTransaction(words) || (verb === 'savepoint' && dialects[dialect].session.savepointBegins);
    if (endsTransaction(words, dialect)) inTransaction = words.join(' ').endsWith(' and chain');
    else if (opens || !before.autocommit) inTransaction = true;
    // What follows a semicolon in a routine's body or a block is not run as a statement of its own.
    if (schemaVerbs.has(verb) && words.includes('begin')) return { inTransaction, changesSchema: true };
    if (verb === 'declare' || (verb === 'begin' && !opens)) break;
  }
  return { inTransaction, changesSchema: schemaVerbs.has(/^\w+/.exec(sql)?.[0].toLowerCase() ?? '') };
}
