import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { BUILD_FOLDER } from '../paths.ts';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built interface, by its path in an address, or null. The desktop app and the server send the same. */
export async function readPageFile(address: string): Promise<PageFile | null> {
  const name = address || 'index.html';
  const type = TYPES[path.extname(name)];
  // The build's folders have no dot in their names, so no address can lead out of them.
  if (!type || !/^([\w-]+\/)*[\w.-]+$/.test(name)) return null;
  const body = await readFile(path.join(BUILD_FOLDER, 'renderer', name)).catch(() => null);
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
}
