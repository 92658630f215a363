import path from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { licenceNotices } from '../scripts/notices';

export default defineConfig({
  root: import.meta.dirname,
  base: './',
  logLevel: 'warn',
  plugins: [react(), licenceNotices(path.dirname(import.meta.dirname), 'renderer')],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'chrome114',
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    // Nothing here crosses a network.
    chunkSizeWarningLimit: 5000,
  },
});
