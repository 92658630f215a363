import type { DiagnosticRecord } from '../../base/diagnostics';
import { explainSqlState } from '../../sources/sqlstate';
import type { Cause, Problem } from './report';

type Settings = ReadonlyMap<string, string>;

const firstOf = (settings: Settings, ...keys: string[]): string | undefined =>
  keys.map((key) => settings.get(key)).find(Boolean);

/** Without the settings, the address is not known. */
function address(settings: Settings | undefined): string {
  if (!settings) return "the source's address";
  const host = firstOf(settings, 'server', 'servername', 'host', 'hostname', 'system');
  const port = settings.get('port');
  return host ? `${host}${port ? `, port ${port}` : ''}` : "the driver's default address";
}

/** SQLSTATEs that settle the cause by themselves. */
const causesByState: [RegExp, Cause][] = [
  [/^28/, 'login-refused'],
  [/^3D/, 'database-unknown'],
  [/^(HY|S1)T0/, 'server-unreachable'],
];

/** These say that a server answered, whatever words of the user's its message quotes. */
const ANSWERED = /^(0[A-Z]|2\w|3\w|4\w|5[0-5])/;

/** Drivers give most login failures one SQLSTATE, so their words decide among those. The first match counts. */
const causes: [RegExp, Cause, (settings: Settings | undefined) => [message: string, advice: string]][] = [
  [
    /could not translate host name|unknown (\w+ )?(server )?host|no such host|not known|ORA-12154/i,
    'host-unknown',
    (settings) => [
      `The server's name (${address(settings)}) cannot be resolved.`,
      'Check its spelling, and whether it needs a VPN or a full domain name.',
    ],
  ],
  [
    /database ".*" does not exist|unknown database|cannot open database|to database '|ORA-12514|SQL1013N/i,
    'database-unknown',
    () => [
      'The server answered, but the database does not exist or this user may not open it.',
      "Check the database's name, its case included, and the user's rights on it.",
    ],
  ],
  [
    /authentication failed|access denied|login failed|no password supplied|pg_hba|ORA-01017|SQL30082N/i,
    'login-refused',
    () => [
      'The server answered, and refused the login.',
      'Check the user name and the password, and that this user may connect from this machine. In a connection string, a password with ; or } goes in braces.',
    ],
  ],
  [
    /certificate|\bSSL (provider|error|connection)|support SSL|\bTLS\b|handshake failure/i,
    'encryption',
    () => [
      'The server answered, but an encrypted connection could not be agreed on.',
      "Compare the driver's encryption settings with the server's, and have this machine trust the server's certificate.",
    ],
  ],
  [
    /refused|can't connect|could not connect|connection to server|time(d )?out|unreachable|no route|ORA-12541/i,
    'server-unreachable',
    (settings) => [
      `No server answers at ${address(settings)}.`,
      'Check that the server is running, that the host and the port are right, and that no firewall is in between.',
    ],
  ],
];

export function explainLoginFailure(records: readonly DiagnosticRecord[], settings?: Settings): Problem {
  const has = (state: RegExp): boolean => records.some(({ sqlState }) => state.test(sqlState));
  const settled = causesByState.find(([state]) => has(state))?.[1];
  const isSyntaxError = records.some(({ message }) => /syntax|at or near/i.test(message));
  const fits = ([pattern, candidate]: (typeof causes)[number]): boolean => {
    if (settled) return candidate === settled;
    if (has(ANSWERED) && !/^(database-unknown|login-refused)$/.test(candidate)) return false;
    return records.some(({ message }) => pattern.test(message));
  };
  const [, cause, words] = causes.find(fits) ?? [];
  if (isSyntaxError && !settled) {
    const advice = 'Correct the statement that the source runs at login, such as INITSTMT or ConnSettings.';
    return { cause: 'login-failed', message: 'The server answered, and refused a statement.', advice };
  }
  if (cause && words) {
    const [message, advice] = words(settings);
    return { cause, message, advice };
  }
  const note = records[0] && explainSqlState(records[0].sqlState, records[0].message);
  return {
    cause: 'login-failed',
    message: `The login failed. ${note?.meaning ?? ''}`.trim(),
    advice:
      note?.advice ??
      "Go by the driver's message, and compare the source's settings with the driver's manual.",
  };
}

/** Whether a failed login got past the driver manager. Its own messages may be translated; its states are not. */
export function reachedDriver(records: readonly DiagnosticRecord[]): boolean {
  return records.some(
    ({ sqlState, message }) => !/^(IM|HY090)/.test(sqlState) && !message.includes("Can't open lib"),
  );
}
