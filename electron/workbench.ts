import { app, dialog, nativeTheme, type BrowserWindow } from 'electron';
import { setTimeout as delay } from 'node:timers/promises';
import { productName } from '../engine/base/installation';
import { SettingsStore, type StoreDefinition } from '../engine/base/settings/store';
import type { ServiceContext } from '../engine/workbench/service/context';
import type { Platform } from '../engine/workbench/service/platform';
import { ServiceSession } from '../engine/workbench/service/session';
import { dialogFolderStore } from '../engine/workbench/settings/dialog-folder';
import { preferencesStore } from '../engine/workbench/settings/preferences';
import { windowPlaceStore } from '../engine/workbench/settings/window-place';
import type { OpenRequest } from '../shared/contract/services/app';
import { sendInParts } from '../shared/contract/transport/frame-parts';
import { SERVICE_CHANNEL } from './channel';
import { desktopOf } from './desktop';
import { systemKeychain } from './keychain';
import { lendWindow } from './lend-window';
import { PAGE_ADDRESS } from './page';
import { createWindow, placeOf } from './window';

/** A host that is stuck in its driver ends by itself once we are gone. */
const MAX_QUIT_MS = 5000;
/** A page that fails again this soon would fail for ever, so the user decides. */
const REPEATED_FAILURE_MS = 10_000;

/** The window, and the services of the page that is in it. */
export class Workbench {
  private window: BrowserWindow | undefined;
  private session: ServiceSession | undefined;
  /** True from when the page asks what to open: it then hears events, and can be asked to quit. */
  private isPageListening = false;
  private lastFailure = 0;
  private readonly waiting: OpenRequest = { files: [], sample: false };
  private readonly notices: string[] = [];

  async start(): Promise<void> {
    const [preferences, place] = await Promise.all([
      this.read(preferencesStore),
      this.read(windowPlaceStore),
    ]);
    nativeTheme.themeSource = preferences.theme;
    const window = (this.window = createWindow(place));
    window.webContents.ipc.on(SERVICE_CHANNEL, ({ senderFrame }, frame: unknown) => {
      if (senderFrame?.url === PAGE_ADDRESS && frame instanceof Uint8Array) this.session?.receive(frame);
    });
    window.webContents.on('did-navigate', () => this.renewSession(window));
    window.webContents.on('render-process-gone', (_, { reason }) => void this.recover(window, reason));
    window.on('unresponsive', () => void this.offerRestart(window));
    window.on('close', (event) => {
      event.preventDefault();
      // The page may have a question.
      if (window.isMinimized()) window.restore();
      if (this.isPageListening) this.page?.emit('command', 'file.quit');
      else void this.quit(0);
    });
    void window.loadURL(PAGE_ADDRESS);
  }

  open(request: OpenRequest): void {
    if (this.window?.isMinimized()) this.window.restore();
    this.window?.focus();
    if (this.isPageListening) return this.page?.emit('open', request);
    this.waiting.files.push(...request.files);
    this.waiting.sample ||= request.sample;
  }

  notice(message: string): void {
    if (this.isPageListening) this.page?.notice(message);
    else this.notices.push(message);
  }

  private get page(): ServiceContext<'app'> | undefined {
    return this.session?.contextFor('app');
  }

  private storeOf<T>(definition: StoreDefinition<T>): SettingsStore<T> {
    return new SettingsStore(definition, { report: (message) => this.notice(message) });
  }

  /** No stored file may keep the window from opening. */
  private read<T>(definition: StoreDefinition<T>): Promise<T> {
    return this.storeOf(definition).read().catch(definition.initial);
  }

  private renewSession(window: BrowserWindow): void {
    this.endSession();
    const platform: Platform = {
      desktop: desktopOf(window, (id) => this.page?.emit('command', id), this.storeOf(dialogFolderStore)),
      keychain: systemKeychain,
      lendWindow: process.platform === 'win32' ? (work) => lendWindow(window, work) : undefined,
      takeOpenRequest: () => {
        this.isPageListening = true;
        for (const message of this.notices.splice(0)) this.notice(message);
        const request = { ...this.waiting };
        Object.assign(this.waiting, { files: [], sample: false });
        return request;
      },
      quit: (exitCode) => void this.quit(exitCode),
    };
    this.session = new ServiceSession(platform, (frame) =>
      sendInParts(frame, (part, frameLength) => window.webContents.send(SERVICE_CHANNEL, part, frameLength)),
    );
  }

  private endSession(): void {
    this.isPageListening = false;
    void this.session?.dispose();
  }

  private async recover(window: BrowserWindow, reason: string): Promise<void> {
    this.endSession();
    if (Date.now() - this.lastFailure < REPEATED_FAILURE_MS) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'error',
        title: productName,
        message: `The window failed again (${reason}).`,
        detail: 'Your text is kept in the settings folder.',
        buttons: ['Try again', 'Quit'],
      });
      if (response === 1) return this.quit(1);
    }
    this.lastFailure = Date.now();
    this.notice(
      `The window failed (${reason}) and was started again. Your text is back. Its connections were closed, and open transactions rolled back.`,
    );
    // Electron crashes if the page is loaded from within the event that reports its end.
    await delay(0);
    window.webContents.reload();
  }

  private async offerRestart(window: BrowserWindow): Promise<void> {
    const responds = new AbortController();
    window.once('responsive', () => responds.abort());
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      title: productName,
      message: 'The window is not responding.',
      detail: 'Restarting it keeps your text, closes its connections and rolls back open transactions.',
      buttons: ['Keep waiting', 'Restart the window'],
      cancelId: 0,
      signal: responds.signal,
    });
    if (response === 1) window.webContents.forcefullyCrashRenderer();
  }

  private async quit(exitCode: number): Promise<void> {
    const place = placeOf(this.window!);
    this.window!.hide();
    const tidied = Promise.allSettled([
      this.storeOf(windowPlaceStore).update(() => place),
      this.session?.dispose(),
    ]);
    await Promise.race([tidied, delay(MAX_QUIT_MS)]);
    app.exit(exitCode);
  }
}
