import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The package's root. This file sits one folder below it, both as source and inside a bundle in out/. */
export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const BUILD_FOLDER = path.join(ROOT, 'out');
export const RESOURCES_FOLDER = path.join(ROOT, 'resources');
export const WORKER_ENTRY = path.join(BUILD_FOLDER, 'worker.cjs');
export const RESVG_FILE = path.join(BUILD_FOLDER, 'resvg.wasm');

export const APP_VERSION = (
  JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8')) as { version: string }
).version;
