/** They change only what the client program shows or allows. */
const harmless = new Set([
  ...String.raw`\restrict \unrestrict \echo \qecho \warn \timing \pset \x \a \t \-`.split(' '),
  ...'.echo .header .headers .mode .width .timer .changes .print .nullvalue .bail .dbconfig'.split(' '),
]);
const harmlessSetting = /^\\(un)?set\s+(ON_ERROR_STOP|ECHO|QUIET|VERBOSITY)\b|^\\encoding\s+'?UTF-?8\b/i;

/** What to say about a line that is meant for psql, sqlite3 or mysql, and whether the script can do without it. */
export function judgeClientLine(text: string): { isHarmless: boolean; message: string } {
  if (/^copy/i.test(text)) {
    const message =
      'COPY … FROM stdin needs psql, and skipping it would lose its rows. Dump with pg_dump --inserts.';
    return { isHarmless: false, message };
  }
  const name = /^\S{1,40}/.exec(text)![0];
  const start = `${name} is a command of the database's own client`;
  if (harmless.has(name) || harmlessSetting.test(text))
    return { isHarmless: true, message: `${start}; skipped.` };
  const advice = /^\\(c|connect)$/.test(name)
    ? 'Connect to that database and remove the line.'
    : 'Remove the line.';
  return { isHarmless: false, message: `${start}, and skipping it could change the result. ${advice}` };
}
