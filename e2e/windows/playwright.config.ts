import { defineConfig } from '@playwright/test';
import main from '../../playwright.config';

/** The built product on Windows Node, under Wine. Tests tagged @32-bit need Wine's and mingw's 32-bit packages. */
export default defineConfig({
  testMatch: '*.wine.ts',
  globalSetup: './set-up.ts',
  outputDir: '../../test-results/windows',
  fullyParallel: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: main.forbidOnly,
  reporter: 'list',
  use: main.projects!.find(({ name }) => name === 'chromium')!.use,
});
