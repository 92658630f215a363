import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { builtFile } from '../../base/installation';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
};

const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  // Monaco and AG Grid write style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

interface Asset {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built interface, for Electron and `serve` alike. The empty name is the page. */
export async function readAsset(name: string): Promise<Asset | undefined> {
  const file = name || 'index.html';
  const type = contentTypes[path.extname(file)];
  if (!type || !/^(assets\/)?[\w-][\w.-]*$/.test(file)) return undefined;
  const body = await readFile(builtFile(path.join('renderer', file))).catch(() => undefined);
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': contentSecurityPolicy,
    'X-Content-Type-Options': 'nosniff',
    // Under `serve`, the page's address holds the token.
    'Referrer-Policy': 'no-referrer',
  };
  return body && { body, headers };
}
