import { safeStorage } from 'electron';
import type { Keychain } from '../engine/workbench/service/platform';
import { WorkbenchError } from '../shared/base/errors';

interface Cipher {
  isAvailable(): Promise<boolean>;
  encrypt(text: string): Promise<Buffer>;
  decrypt(bytes: Buffer): Promise<string>;
}

const current: Cipher = {
  isAvailable: () => safeStorage.isAsyncEncryptionAvailable(),
  encrypt: (text) => safeStorage.encryptStringAsync(text),
  decrypt: async (bytes) => (await safeStorage.decryptStringAsync(bytes)).result,
};

/** Electron 25 has only these calls, and 46 no longer has them. The newer ones open what these stored. */
const synchronous: Cipher = {
  isAvailable: async () => safeStorage.isEncryptionAvailable(),
  encrypt: async (text) => safeStorage.encryptString(text),
  decrypt: async (bytes) => safeStorage.decryptString(bytes),
};

async function hasRealBackEnd(cipher: Cipher): Promise<boolean> {
  if (!(await cipher.isAvailable())) return false;
  if (process.platform !== 'linux') return true;
  // Without a keyring, Linux "encrypts" with a key that is in Chromium's source, and marks the result v10.
  return (await cipher.encrypt('probe')).toString('latin1', 0, 3) !== 'v10';
}

export async function systemKeychain(): Promise<Keychain | undefined> {
  const cipher = typeof safeStorage.encryptStringAsync === 'function' ? current : synchronous;
  if (!(await hasRealBackEnd(cipher))) return undefined;
  return {
    encrypt: async (secret) => (await cipher.encrypt(secret)).toString('base64'),
    decrypt: (encrypted) =>
      cipher.decrypt(Buffer.from(encrypted, 'base64')).catch(() => {
        throw new WorkbenchError(
          'data',
          "The system's keychain cannot open this saved password. Enter it again.",
        );
      }),
  };
}
