import { hasKind, reworded } from '../../../shared/base/errors';
import { attributeValue } from '../../../shared/sources/connection-string';
import { ConnectionAttribute, Info } from './constants';
import { ConnectionHandle } from './handles/connection';
import { maskSecretsOf } from './handles/handle';
import { narrow, wide, type TextCodec } from './handles/text';

/**
 * unixODBC's wide login ignores FILEDSN, and narrows names by dropping their high bytes.
 * UTF-8 passes through the narrow one whole.
 */
function needsNarrowLogin(connectionString: string): boolean {
  const isSpecial =
    /[^\0-\x7f]/.test(connectionString) || attributeValue(connectionString, 'FILEDSN') !== undefined;
  return process.platform !== 'win32' && isSpecial;
}

function logInWith(codec: TextCodec, connectionString: string, timeoutSeconds: number): ConnectionHandle {
  const handle = new ConnectionHandle(codec);
  try {
    if (timeoutSeconds > 0) handle.setAttribute(ConnectionAttribute.LOGIN_TIMEOUT, timeoutSeconds);
    handle.connect(connectionString);
    return handle;
  } catch (error) {
    handle.free();
    throw error;
  }
}

/** Read as UTF-16, text of 4-byte characters ends after its first. */
function garbledState(error: unknown): string | undefined {
  const [record] = hasKind(error, 'odbc') ? error.diagnostics.flatMap(({ records }) => records) : [];
  return record && !/^[0-9A-Z]{5}$/.test(record.sqlState) ? record.sqlState : undefined;
}

/** @param stated The codec that the user's options ask for. */
export function logIn(connectionString: string, timeoutSeconds = 0, stated?: TextCodec): ConnectionHandle {
  maskSecretsOf(connectionString);
  const codec = stated ?? (needsNarrowLogin(connectionString) ? narrow : wide);
  let handle: ConnectionHandle;
  try {
    handle = logInWith(codec, connectionString, timeoutSeconds);
  } catch (error) {
    const state = stated || codec === narrow ? undefined : garbledState(error);
    if (state === undefined) throw error;
    // It may be 28000, and a refused password is not sent again: that can lock the account.
    if (state.startsWith('2'))
      throw reworded(
        error,
        (message) =>
          `${message} The driver's answer is garbled, and may be a refusal of the password. To read it, try --driver-option text=narrow.`,
      );
    return logInWith(narrow, connectionString, timeoutSeconds);
  }
  if (stated || codec === narrow || handle.infoText(Info.DRIVER_ODBC_VER, true)?.length !== 1) return handle;
  // The wide calls cannot be used, and the driver manager picks its calls by the login.
  handle.attempt('SQLDisconnect');
  handle.free();
  return logInWith(narrow, connectionString, timeoutSeconds);
}
