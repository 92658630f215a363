import { protocol, session, type WebContents } from 'electron';
import { readAsset } from '../engine/workbench/serve/assets';

const SCHEME = 'odbcwb';
export const PAGE_ADDRESS = `${SCHEME}://workbench/`;

/** Must run before the application is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

/** The page gets its own files, and no permission of any kind. */
export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = url.startsWith(PAGE_ADDRESS) ? await readAsset(url.slice(PAGE_ADDRESS.length)) : undefined;
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  // Otherwise Chromium downloads dictionaries.
  session.defaultSession.setSpellCheckerEnabled(false);
  session.defaultSession.setSpellCheckerLanguages([]);
}

export function confine(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
