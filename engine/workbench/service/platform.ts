import type { Preferences } from '../../../shared/contract/preferences';
import type { EditRole, Menu, OpenRequest, PathRequest } from '../../../shared/contract/services/app';

/** The system's own store of secrets. What it encrypts is text that is safe to write to a file. */
export interface Keychain {
  encrypt(secret: string): Promise<string>;
  decrypt(encrypted: string): Promise<string>;
}

/** What only a native window has. In a browser, the page does these itself. */
export interface Desktop {
  pickPath(request: PathRequest): Promise<string | null>;
  writeClipboard(text: string, html?: string): void | Promise<void>;
  edit(role: EditRole): void;
  setMenus(menus: Menu[]): void;
  setTheme(theme: Preferences['theme']): void;
}

/** What differs between Electron and `odbcwb serve`. */
export interface Platform {
  desktop?: Desktop;
  /** Undefined where there is none with a real back end. May ask the user to unlock it. */
  keychain(): Promise<Keychain | undefined>;
  /** Lets a driver show its own dialogs over the native window while `work` runs. Only Windows has those. */
  lendWindow?: <T>(work: (handle: string) => Promise<T>) => Promise<T>;
  takeOpenRequest(): OpenRequest | undefined;
  quit(exitCode: number): void;
}
