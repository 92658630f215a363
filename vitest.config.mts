import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{shared,engine,cli,electron,renderer,scripts,bench,e2e}/**/*.test.ts'],
    globalSetup: 'e2e/support/global-setup.ts',
    setupFiles: 'e2e/support/seed.ts',
    // The tests start hundreds of Node processes, and each would read these certificates.
    env: { NODE_EXTRA_CA_CERTS: '' },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
