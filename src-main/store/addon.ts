import { createRequire } from 'node:module';
import path from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import Database from 'better-sqlite3';
import { messageOf } from '../../src-shared/text/errors.ts';

const ADDON = 'svag-lab SQLite addon';

/** The loader's own message names a symbol version and nothing to do about it. */
function explainLoader(error: unknown): unknown {
  const [, version] = /version .(GLIBC(?:XX)?_[\d.]+). not found/.exec(messageOf(error)) ?? [];
  if (!version) return error;
  const folder = path.dirname(createRequire(import.meta.url).resolve('better-sqlite3/package.json'));
  return new Error(
    `This system's C library is too old for the SQLite addon that comes with SVAG Lab: it lacks ${version}. ` +
      'With the npm package, build the addon here once, which takes Python, make and a C++20 compiler:\n' +
      `  cd ${JSON.stringify(folder)} && npm run build-release`,
    { cause: error },
  );
}

export function openDatabase(file: string, options?: Database.Options): Database.Database {
  try {
    return new Database(file, { nativeBinding: getEnvironmentData(ADDON) as string | undefined, ...options });
  } catch (error) {
    throw explainLoader(error);
  }
}

/**
 * Makes the threads that start from now on load the same addon as this one. Under Node-API 9 the prebuilt addon is a
 * segmentation fault, so an older Electron has been given another build, and perhaps on its main thread only.
 */
export function passAddonToThreads(): void {
  if (Number(process.versions.napi) >= 10) return;
  new Database(':memory:').close();
  // Otherwise the report looks up the name of each socket's peer.
  Object.assign(process.report, { excludeNetwork: true });
  const { sharedObjects } = process.report.getReport() as { sharedObjects: string[] };
  const addon = sharedObjects.find((file) => /better.sqlite3.*\.node$/.test(file));
  if (addon) setEnvironmentData(ADDON, addon);
}
