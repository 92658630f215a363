import { type DialectName, dialects } from '../../dialects';
import { beginsTransaction, CODE_COMMENT, statementWords } from './statement-words';

const setOf = (words: string): Set<string> => new Set(words.split(' '));

const readingVerbs = setOf(
  'select with values table explain describe desc use fetch close from pivot unpivot summarize',
);
const transactionVerbs = setOf('commit rollback end savepoint release');
const harmlessSettings = setOf(
  'search_path schema time timezone names datestyle statement_timeout nocount statistics @',
);
const pragmasAboutAName = /^(table_|index_|foreign_key_(list|check)|integrity_check|quick_check)/;
const pragmasThatAct = setOf('optimize incremental_vacuum wal_checkpoint');
/** Words that make a query write. `set_config` could lift PostgreSQL's own read-only mode. */
const writingWords = setOf(`insert update delete merge into set_config "set_config ${CODE_COMMENT}`);
/** In Transact-SQL a new statement needs no semicolon, so any of these may start one. */
const batchWords = setOf(
  'create alter drop truncate grant revoke deny exec execute backup restore dbcc kill shutdown reconfigure ' +
    'enable disable bulk writetext updatetext openquery openrowset',
);

function isReadingPragma(words: string[]): boolean {
  const nameAt = words[2] === '.' ? 3 : 1;
  const name = words[nameAt]?.replace(/^"/, '') ?? '';
  return words.length > nameAt + 1 ? pragmasAboutAName.test(name) : !pragmasThatAct.has(name);
}

function isAllowedVerb(verb: string, words: string[], dialect: DialectName): boolean {
  if (verb === 'pragma') return isReadingPragma(words);
  if (verb === 'declare') return !!dialects[dialect].syntax.declareOnlyReads;
  if (verb === 'set') {
    return harmlessSettings.has(words[1] ?? '') && !/read_only|global|persist|password/.test(words.join(' '));
  }
  if (transactionVerbs.has(verb)) return !words.includes('prepared');
  return readingVerbs.has(verb) || (beginsTransaction(words) && !words.includes('write'));
}

function writingWord(words: string[], dialect: DialectName): string | undefined {
  const verb = words.find((word) => word !== '(') ?? '(';
  const { semicolonsOptional: isBatch, eagerPragmas } = dialects[dialect].syntax;
  if (verb === 'show' && !isBatch) return undefined;
  if (verb !== 'show' && !isAllowedVerb(verb, words, dialect)) return verb === '{' ? 'call' : verb;
  return words.find((word, at) => {
    const isQualified = words[at - 1] === '.' && !/^\d/.test(words[at - 2] ?? '') && words[at + 1] !== '(';
    const isName = words[at - 1] === '@' || isQualified;
    const isFunction = word === 'insert' && words[at + 1] === '(';
    if (word === 'pragma' && at > 0 && eagerPragmas) return true;
    return (
      !isName &&
      !isFunction &&
      (writingWords.has(word) ||
        (isBatch && batchWords.has(word)) ||
        (verb === 'explain' && /^(create|refresh)$/.test(word)))
    );
  });
}

/** Why a read-only connection will not send this text, if it is not known to only read. */
export function readOnlyRefusal(sql: string, dialect: DialectName): string | undefined {
  for (const words of statementWords(sql, dialect)) {
    const word = writingWord(words, dialect);
    if (word === undefined) continue;
    const what = word === CODE_COMMENT ? 'a /*! … */ comment' : word.replace(/^"/, '').toUpperCase();
    return `The connection is read-only, so this statement was not sent: ${what} may change something.`;
  }
  return undefined;
}
