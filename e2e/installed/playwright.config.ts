import { defineConfig } from '@playwright/test';

/** Installs the product in each way that users can, and tries it. It needs only the SQLite ODBC driver. */
export default defineConfig({
  testMatch: '*.smoke.ts',
  outputDir: '../../test-results/installed',
  workers: 1,
  timeout: 900_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
});
