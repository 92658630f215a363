// MariaDB's driver looks for a UTF-16 surrogate in the wrong byte. It therefore takes Ø, Ù, Ú, Û and one CJK
// character in 64 for half of a pair, and is out by one unit for each of them.
import { WorkbenchError } from '../../../shared/base/errors';

/** @param text UTF-16, little-endian. */
export function holdsMisreadUnit(text: Buffer): boolean {
  for (let at = 0; at < text.length; at += 2) if ((text[at]! & 0xfc) === 0xd8) return true;
  return false;
}

/** For a connection on which such a value would lose its end, or gain one. */
export function refuseMisreadValue(text: Buffer): void {
  if (!holdsMisreadUnit(text)) return;
  throw new WorkbenchError(
    'data',
    "In this connection's character set, the driver changes the length of text that holds Ø, Ù, Ú, Û or " +
      'certain other letters, and a value here has one. Connect with CHARSET=utf8mb4.',
  );
}
