// What a statement asks of its session. Whether it got it is for the database to say.
import { type DialectName, dialects } from '../../dialects';
import { beginsTransaction, CODE_COMMENT, statementWords } from './statement-words';

export interface Intent {
  /** Once it has succeeded, the session is as before, but for a transaction that begins by itself. */
  isPlain: boolean;
  /** The last word on transactions that it holds. */
  control?: 'begin' | 'commit' | 'rollback';
  /** The last COMMIT or ROLLBACK that it holds. */
  ends?: 'commit' | 'rollback';
  /** It is a way to commit, should a transaction be found ended after it: the last RELEASE, or autocommit turned on. */
  mayCommit?: true;
  /** It is nothing but that word. */
  isOnlyControl: boolean;
  changesSchema: boolean;
  /** The database commits before it runs it. */
  commitsFirst: boolean;
  /** It may change where names are looked up. */
  mayMove: boolean;
}

const PLAIN: Intent = {
  isPlain: true,
  isOnlyControl: false,
  changesSchema: false,
  commitsFirst: false,
  mayMove: false,
};
const plainStart = /^\s*(insert|update|delete|select|with|values|replace|merge|show)\b/i;
const plainVerbs = /^(insert|update|delete|select|with|values|replace|merge|show|\()$/;
const schemaVerbs = /^(create|alter|drop|rename|attach|detach|use)$/;
const committingVerbs = /^(create|alter|drop|rename|truncate|grant|revoke)$/;
/** Where no semicolon need part them, any of these may start another statement. */
const sessionWords =
  /\b(begin|commit|rollback|exec|execute|call|use|create|alter|drop|implicit_transactions)\b/i;

function controlOf(words: string[], dialect: DialectName): Intent['control'] {
  const [verb, second] = words;
  if (beginsTransaction(words)) return 'begin';
  if (verb === 'xa') return second === 'commit' || second === 'rollback' ? second : undefined;
  if (verb === 'commit' || verb === 'rollback')
    return words.includes('to') || second === 'prepared' ? undefined : verb;
  if (verb === 'prepare' && second === 'transaction') return 'commit';
  const isAlone = second === undefined || /^(work|transaction|and)$/.test(second);
  if (!isAlone || !dialects[dialect].session.endCommits) return undefined;
  return verb === 'end' ? 'commit' : verb === 'abort' ? 'rollback' : undefined;
}

/** A text's statements, up to a routine's body or a block: what follows a semicolon there does not run by itself. */
function outerStatements(sql: string, dialect: DialectName): string[][] {
  const all = statementWords(sql, dialect);
  const last = all.findIndex(
    (words) =>
      words.includes('begin') && !beginsTransaction(words) && /^(create|alter|begin)$/.test(words[0]!),
  );
  const outer = last < 0 ? all : all.slice(0, last + 1);
  if (!dialects[dialect].syntax.semicolonsOptional) return outer;
  return outer.flatMap((words) => {
    const at = schemaVerbs.test(words[0]!)
      ? -1
      : words.findLastIndex((word) => word === 'commit' || word === 'rollback');
    return at > 0 ? [words.slice(0, at), words.slice(at)] : [words];
  });
}

/** @param isOne It is known to be one statement, which spares a look at the rest of it. */
export function intentOf(sql: string, dialect: DialectName, isOne = false): Intent {
  const { syntax, session } = dialects[dialect];
  const mayHideOthers = syntax.semicolonsOptional && sessionWords.test(sql);
  const setsSession = session.settingFunctions?.test(sql) ?? false;
  if (plainStart.test(sql) && (isOne || !sql.includes(';')) && !mayHideOthers && !setsSession) return PLAIN;
  const statements = outerStatements(sql, dialect);
  const intent = { ...PLAIN, isPlain: !mayHideOthers && !setsSession, mayMove: setsSession };
  for (const words of statements) {
    const verb = words[0]!;
    const control = controlOf(words, dialect);
    if (control && control !== 'begin') intent.ends = control;
    intent.control = words.join(' ').endsWith(' and chain') ? 'begin' : (control ?? intent.control);
    if (verb === 'release' || (verb === 'set' && words.includes('autocommit'))) intent.mayCommit = true;
    intent.isPlain &&= plainVerbs.test(verb);
    intent.changesSchema ||= schemaVerbs.test(verb);
    intent.mayMove ||= verb === 'use' || verb === CODE_COMMENT || /^(database|schema)$/.test(words[1] ?? '');
    const leavesSchema =
      words.slice(0, 4).includes('temporary') || /^(session|system|prepare)$/.test(words[1] ?? '');
    intent.commitsFirst ||=
      (session.ddl === 'commits' && committingVerbs.test(verb) && !leavesSchema) ||
      (session.alsoCommits?.test(words.slice(0, 3).join(' ')) ?? false);
  }
  intent.isOnlyControl =
    statements.length === 1 &&
    intent.control !== undefined &&
    statements[0]!.length < 12 &&
    !/\bif\b/i.test(sql);
  return intent;
}

/** For a database that cannot be asked: whether a transaction is open after such a statement has succeeded. */
export function guessTransaction(
  { control, commitsFirst }: Intent,
  wasOpen: boolean,
  autocommit: boolean,
): boolean {
  if (control) return control === 'begin';
  return !commitsFirst && (wasOpen || !autocommit);
}
