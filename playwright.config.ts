import { existsSync } from 'node:fs';
import path from 'node:path';
import { defineConfig } from '@playwright/test';

/** The headless shell is the quicker to start. With neither on PATH, Playwright's own is used. */
const chromium = ['chromium-headless-shell', 'chromium']
  .flatMap((name) => (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)))
  .find((file) => existsSync(file));

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: './e2e/support/playwright-setup.ts',
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    // Windows on one display would take the focus and the clipboard from each other.
    { name: 'electron', testIgnore: '**/*.chromium.spec.ts', workers: 1 },
    {
      name: 'chromium',
      testIgnore: '**/*.electron.spec.ts',
      use: { launchOptions: { executablePath: chromium, args: ['--disable-gpu'] } },
    },
  ],
});
