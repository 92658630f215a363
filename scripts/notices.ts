// The licences of bundled libraries must travel with their code. They are taken from what each
// bundle really holds, so the list cannot fall behind.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

interface Plugin {
  name: string;
  writeBundle(options: unknown, bundle: Record<string, object>): void;
}

function packageFolderOf(moduleId: string): string | undefined {
  return /^(.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+)/.exec(moduleId.replace(/^\0/, ''))?.[1];
}

function noticeOf(folder: string): [heading: string, text: string] {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|thirdpartynotices)([.-]|$)/i.test(file))
    .map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
  return [
    `${name} ${version} (${license})`,
    texts.join('\n\n') || 'Its package names this licence and has no text of it.',
  ];
}

/** A Rolldown and Vite plugin. Bundles are built apart, so each leaves its share in a cache. */
export function licenceNotices(root: string, bundleName: string): Plugin {
  const cache = path.join(root, '.cache', 'notices');
  return {
    name: 'licence-notices',
    writeBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap(
        (output) => (output as { moduleIds?: string[] }).moduleIds ?? [],
      );
      const folders = new Set(modules.flatMap((id) => packageFolderOf(id) ?? []));
      mkdirSync(cache, { recursive: true });
      writeFileSync(path.join(cache, `${bundleName}.json`), JSON.stringify([...folders].map(noticeOf)));

      const shares = readdirSync(cache).map((file) => readFileSync(path.join(cache, file), 'utf8'));
      const notices = new Map<string, string>(shares.flatMap((share) => JSON.parse(share)));
      const sections = [...notices]
        .sort()
        .map(([heading, text]) => `${heading}\n${'='.repeat(heading.length)}\n\n${text}\n`);
      const opening = 'ODBC Workbench includes these libraries, each under its own licence.\n';
      writeFileSync(path.join(root, 'dist', 'THIRD-PARTY-NOTICES.txt'), [opening, ...sections].join('\n\n'));
    },
  };
}
