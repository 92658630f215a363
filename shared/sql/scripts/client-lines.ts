import { type DialectName, dialects } from '../../dialects';

/** They change only what the client program shows or allows. */
const harmless = new Set([
  ...String.raw`\restrict \unrestrict \echo \qecho \warn \timing \pset \x \a \t \-`.split(' '),
  ...'.echo .header .headers .mode .width .timer .changes .print .nullvalue .bail .dbconfig'.split(' '),
]);
const harmlessSetting = /^\\(un)?set\s+(ON_ERROR_STOP|ECHO|QUIET|VERBOSITY)\b|^\\encoding\s+'?UTF-?8\b/i;

const leavesClient = /^(exit|quit|\.exit|\.quit|\\q|\\quit)(\s+(0|success|commit))*\s*;?$/i;

/** What to say about a line that is meant for psql, sqlite3, mysql or SQL*Plus, and whether the script can do without it. */
export function judgeClientLine(
  text: string,
  dialect: DialectName,
  isLast: boolean,
): { isHarmless: boolean; message: string } {
  const name = /^\S{1,40}/.exec(text)![0];
  const start = `${name} is a command of the database's own client`;
  if (
    harmless.has(name) ||
    harmlessSetting.test(text) ||
    (isLast && leavesClient.test(text)) ||
    dialects[dialect].syntax.clientLines?.harmless.test(text)
  )
    return { isHarmless: true, message: `${start}; skipped.` };
  const advice = /^\\(c|connect)$/.test(name)
    ? 'Connect to that database and remove the line.'
    : 'Remove the line.';
  return { isHarmless: false, message: `${start}, and skipping it could change the result. ${advice}` };
}
