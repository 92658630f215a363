import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{shared,engine,cli,electron,renderer,scripts,bench,e2e}/**/*.test.ts'],
    globalSetup: 'e2e/support/global-setup.ts',
    setupFiles: 'e2e/support/seed.ts',
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
