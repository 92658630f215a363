// No Electron runs under Wine here. This is `serve` with a real window's handle to lend, as Electron has one.
import koffi from 'koffi';
import { startServer } from '../../engine/workbench/serve/server';

const handle = String(koffi.load('user32.dll').func('uintptr_t __stdcall GetDesktopWindow()')());

void startServer(0, {
  keychain: async () => undefined,
  takeOpenRequest: () => undefined,
  quit: (exitCode) => process.exit(exitCode),
  lendWindow: (work) => work(handle),
}).then(({ address }) => console.log(address));
