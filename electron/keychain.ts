import { safeStorage } from 'electron';
import type { Keychain } from '../engine/workbench/service/platform';
import { WorkbenchError } from '../shared/base/errors';

function hasRealBackEnd(): boolean {
  if (!safeStorage.isEncryptionAvailable()) return false;
  // Without a keyring, Linux "encrypts" with a key that is in Chromium's source.
  const backEnd = process.platform === 'linux' ? safeStorage.getSelectedStorageBackend?.() : undefined;
  return backEnd !== 'basic_text' && backEnd !== 'unknown';
}

export async function systemKeychain(): Promise<Keychain | undefined> {
  if (!hasRealBackEnd()) return undefined;
  return {
    encrypt: async (secret) => safeStorage.encryptString(secret).toString('base64'),
    async decrypt(encrypted) {
      try {
        return safeStorage.decryptString(Buffer.from(encrypted, 'base64'));
      } catch {
        throw new WorkbenchError(
          'data',
          "The system's keychain cannot open this saved password. Enter it again.",
        );
      }
    },
  };
}
