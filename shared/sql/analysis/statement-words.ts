import { type DialectName, dialects } from '../../dialects';
import { Scanner } from '../scanner';

/** Stands for a comment that MySQL runs as code. The first word inside follows it. */
export const CODE_COMMENT = '/*!';

/**
 * The words and symbols of each statement in a text that goes to the driver in one call, in lower
 * case and without comments. A string shows as `'`, and a quoted name keeps its opening quote.
 */
export function statementWords(sql: string, dialect: DialectName): string[][] {
  const statements: string[][] = [[]];
  for (const scanner = new Scanner(sql, dialect); scanner.next();) {
    const words = statements.at(-1)!;
    if (scanner.kind === 'string') words.push("'");
    else if (scanner.kind === 'quoted-name') words.push(`"${scanner.value.slice(1, -1).toLowerCase()}`);
    else if (scanner.kind !== 'comment') {
      if (scanner.value === ';') statements.push([]);
      else words.push(scanner.value.toLowerCase());
    } else if (dialects[dialect].syntax.lexicon.codeComments && /^\/\*M?!/.test(scanner.value))
      words.push(CODE_COMMENT, /^\/\*M?!\d*\s*(\w*)/.exec(scanner.value)![1]!.toLowerCase());
  }
  return statements.filter((words) => words.length > 0);
}

/** True for BEGIN or START TRANSACTION, but not for a BEGIN that opens a block of code. */
export function beginsTransaction([first, second]: readonly string[]): boolean {
  if (first === 'start') return second === 'transaction';
  const modes = /^(tran|transaction|work|deferred|immediate|exclusive|isolation|read|distributed)$/;
  return first === 'begin' && (second === undefined || modes.test(second));
}
