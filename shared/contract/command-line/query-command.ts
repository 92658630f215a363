import { WorkbenchError } from '../../base/errors';
import { LOCAL_DIALECT, type DialectName } from '../../dialects';
import { isFileInLocalSql, type ConnectionProfile } from '../../sources/connections/profile';
import { completeSource } from '../../sources/connections/secrets';
import { OWN_SCHEMA } from '../../sources/table-source';
import { maskSqlSecrets } from '../../sql/analysis/mask-secrets';
import type { Piece } from '../../sql/pieces';
import { findMarks, tokenize } from '../../sql/scanner';
import { quoteArgument, type Shell } from './quoting';

/** What each shell takes on one line, or for POSIX shells what Linux takes in one argument. */
const MAX_LENGTHS: Record<Shell, number> = { posix: 130_000, cmd: 8000, powershell: 32_000 };

export interface QueryCommand {
  command: string;
  /** What the user must do or know before it works. */
  notes: string[];
}

function refuse(cause: string): WorkbenchError {
  return new WorkbenchError('data', `${cause} Save the SQL to a file, and pass that with --input.`);
}

/** Without comments, which would swallow the rest of the line. Optimizer hints stay. */
function onOneLine(sql: string, dialect: DialectName): string {
  let line = '';
  let previousEnd = 0;
  for (const { kind, start, end } of tokenize(sql, dialect)) {
    const text = sql.slice(start, end);
    if (kind === 'comment' && !/^\/\*M?[+!]/.test(text)) continue;
    if (/[\r\n]/.test(text)) throw refuse('cmd cannot pass a line break inside quotes.');
    line += (line !== '' && start > previousEnd ? ' ' : '') + text;
    previousEnd = end;
  }
  return line;
}

function sourceArguments(profile: ConnectionProfile, dialect: DialectName): string[] {
  if (profile.isLocal && dialect === LOCAL_DIALECT)
    return ['--attach', isFileInLocalSql(profile) ? `${OWN_SCHEMA}=${profile.source}` : 'NAME=SOURCE'];
  return [
    ...(profile.kind === 'file'
      ? ['--sourcepath', profile.source]
      : ['--source', completeSource(profile, {}).source]),
    ...(profile.user ? ['--user', profile.user] : []),
    ...(profile.bits ? ['--bits', String(profile.bits)] : []),
    ...(profile.binding === 'direct' ? [] : ['--binding', profile.binding]),
  ];
}

/** The `odbcwb query` command that runs these statements on a connection. It holds no password. */
export function queryCommand(
  profile: ConnectionProfile,
  dialect: DialectName,
  pieces: Piece[],
  shell: Shell,
): QueryCommand {
  if (pieces.length === 0) throw new WorkbenchError('data', 'There is no statement at the cursor.');
  if (pieces.some(({ kind }) => kind !== 'statement')) {
    throw new WorkbenchError(
      'data',
      'This holds script commands. Save it to a file, and run that with "odbcwb run".',
    );
  }
  const masked = pieces.map(({ text }) => maskSqlSecrets(text, dialect));
  const args = [
    ...sourceArguments(profile, dialect),
    ...masked.map((sql) => (shell === 'cmd' ? onOneLine(sql, dialect) : sql)),
  ];
  const command = ['odbcwb', 'query', ...args].map((argument) => quoteArgument(argument, shell)).join(' ');
  if (command.length > MAX_LENGTHS[shell])
    throw refuse('The command would be longer than this shell allows.');

  const otherSecrets = profile.secretKeys.filter((key) => !/^(pwd|password)$/i.test(key));
  const has = (character: string): boolean => args.some((argument) => argument.includes(character));
  const notes = [
    !!profile.isLocal &&
      dialect === LOCAL_DIALECT &&
      'Each connection or file that the SQL names needs its own --attach NAME=SOURCE.',
    otherSecrets.length < profile.secretKeys.length &&
      'The password is left out. Put it in the environment variable ODBCWB_PASSWORD.',
    otherSecrets.length > 0 && `The secret ${otherSecrets.join(', ')} is left out of the connection string.`,
    masked.some((sql, at) => sql !== pieces[at]!.text) &&
      'What looks like a password in the SQL is replaced by ***.',
    masked.some((sql) => findMarks(sql, dialect).length > 0) && 'Replace each ? with its value.',
    profile.readOnly && 'The command is not read-only, as this connection is.',
    shell === 'cmd' && has('%') && 'This is for the prompt. In a batch file, write %% for each ^%.',
    shell === 'powershell' &&
      has('"') &&
      'This needs PowerShell 7.3 or later; earlier versions drop the double quotes.',
  ];
  return { command, notes: notes.filter((note) => note !== false) };
}
