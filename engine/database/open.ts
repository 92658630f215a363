import type { CallDiagnostics } from '../../shared/base/diagnostics';
import { cancelledError, reworded, WorkbenchError } from '../../shared/base/errors';
import { dialects } from '../../shared/dialects';
import { attributeValue, buildConnectionString } from '../../shared/sources/connection-string';
import { secretMask } from '../../shared/sources/secret-mask';
import type { ConnectOptions } from '../../shared/sources/source';
import { Connection } from './connections/connection';
import { hostFor, HostProcess } from './connections/host-process';

/** The driver's own time-out gives the better message, so ours, for drivers that ignore theirs, comes later. */
const DEADLINE_MARGIN_SECONDS = 2;

export interface OpenOptions {
  /** A host that was started early. The connection takes it over. */
  host?: HostProcess;
  /** Awaited before the login, for instance to trace it. */
  beforeLogin?(host: HostProcess): void | Promise<void>;
  onWarning?: (call: CallDiagnostics) => void;
  onOutput?: (text: string) => void;
  /** After a login that was allowed its dialog: options with which further connections need none. */
  onSignedOn?: (options: ConnectOptions) => void;
  /** Abandons the login. */
  signal?: AbortSignal;
  /** Replaces the deadline that follows from the login's time-out. 0 is none. */
  deadlineSeconds?: number;
}

/**
 * Has the database itself refuse writes, where it can. Drivers may ignore SQL_ATTR_ACCESS_MODE,
 * and no look at a statement's text shows what a function that it calls will do.
 */
async function makeReadOnly(connection: Connection): Promise<void> {
  const { readOnly } = dialects[connection.info.dialect].session;
  if (!readOnly) return;
  await connection.query(readOnly).catch((error: unknown) => {
    throw reworded(error, (message) => `The connection could not be made read-only. ${message}`);
  });
}

/** ODBC has no portable way to cancel a login, so its process is ended. */
function killWhenLate(
  host: HostProcess,
  { loginTimeoutSeconds, dialogOwner }: ConnectOptions,
  how: OpenOptions,
): NodeJS.Timeout | undefined {
  const seconds = how.deadlineSeconds ?? loginTimeoutSeconds;
  // Someone may be typing into the driver's dialog.
  if (!seconds || dialogOwner !== undefined) return undefined;
  const late = new WorkbenchError('odbc', `The login did not finish within ${seconds} s.`);
  return setTimeout(() => void host.kill(late), (seconds + DEADLINE_MARGIN_SECONDS) * 1000);
}

/** What the user entered in the driver's dialog outweighs what was given before. */
async function optionsAfterSignOn(host: HostProcess, given: ConnectOptions): Promise<ConnectOptions> {
  const source = await host.call('signOn', 'completedSource');
  const options = { ...given, bits: host.bits, dialogOwner: undefined };
  if (!source.includes('=')) return options;
  const has = (...keys: string[]): boolean => keys.some((key) => attributeValue(source, key));
  host.mask = secretMask(`${buildConnectionString(given)};${source}`);
  return {
    ...options,
    source,
    user: has('UID', 'User') ? undefined : given.user,
    password: has('PWD', 'Password') ? undefined : given.password,
  };
}

/** The one way to a connection. */
export async function openConnection(options: ConnectOptions, how: OpenOptions = {}): Promise<Connection> {
  const { signal } = how;
  const local =
    options.attachments && (await import('./local/local-connection')).localLogin(options.attachments);
  if (local) void how.host?.kill();
  const host = local?.host ?? how.host ?? hostFor(options);
  host.mask = secretMask(buildConnectionString(options));
  if (how.onWarning) host.on('warning', how.onWarning);
  if (how.onOutput) host.on('output', how.onOutput);
  const abandon = (): void => void host.kill(cancelledError());
  if (signal?.aborted) abandon();
  signal?.addEventListener('abort', abandon);
  const deadline = killWhenLate(host, options, how);
  try {
    await how.beforeLogin?.(host);
    if (local) return await local.connect();
    const { dialogOwner } = options;
    if (dialogOwner !== undefined) await host.call('signOn', 'allow', dialogOwner);
    const connection = new Connection(host, await host.call('session', 'connect', options));
    if (dialogOwner !== undefined) {
      const signedOn = await optionsAfterSignOn(host, options);
      how.onSignedOn?.(signedOn);
    }
    if (options.readOnly) await makeReadOnly(connection);
    return connection;
  } catch (error) {
    await host.kill();
    throw error;
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener('abort', abandon);
  }
}
