// Builds dist/. With `node` or `renderer` as the argument, only that half.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { storeBytecode } from './bytecode';
import { licenceNotices } from './notices';

const root = path.resolve(__dirname, '..');
const dist = path.join(root, 'dist');

async function bundleForNode(input: Record<string, string>): Promise<void> {
  await build({
    cwd: root,
    input,
    platform: 'node',
    // Lets shared code stay in the entry file; each further file costs start-up time.
    preserveEntrySignatures: false,
    plugins: [licenceNotices(root, Object.keys(input)[0]!)],
    external: ['electron', 'koffi', 'odbc', '@duckdb/node-bindings', 'bufferutil', 'utf-8-validate'],
    transform: {
      target: 'node18',
      define: { 'process.env.ODBCWB_BUILD_DATE': JSON.stringify(new Date().toISOString().slice(0, 10)) },
    },
    // Chunks lie beside the entries, so that `__dirname` is dist/ in all of them.
    output: { dir: dist, format: 'cjs', chunkFileNames: '[name]-[hash].js', dynamicImportInCjs: false },
  });
}

async function buildNode(): Promise<void> {
  mkdirSync(dist, { recursive: true });
  for (const name of readdirSync(dist)) if (name.endsWith('.js')) rmSync(path.join(dist, name));
  await bundleForNode({ cli: 'cli/main.ts', 'electron-main': 'electron/main.ts' });
  await bundleForNode({ host: 'engine/host/start.ts' });
  await bundleForNode({ 'host-watchdog': 'engine/host/watchdog.ts' });
  // A sandboxed preload script cannot load chunks, so it is a bundle of its own.
  await bundleForNode({ preload: 'electron/preload.ts' });
  storeBytecode(dist);
}

async function buildRenderer(): Promise<void> {
  const vite = await import('vite');
  await vite.build({
    configFile: path.join(root, 'renderer/vite.config.mts'),
    plugins: [licenceNotices(root, 'renderer')],
  });
}

async function main(half: string | undefined): Promise<void> {
  if (half !== 'renderer') await buildNode();
  if (half !== 'node') await buildRenderer();
}

main(process.argv[2]).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
