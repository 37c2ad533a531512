import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import Database from 'better-sqlite3';

const ADDON = 'svag-lab SQLite addon';

export function openDatabase(file: string, options?: Database.Options): Database.Database {
  return new Database(file, { nativeBinding: getEnvironmentData(ADDON) as string | undefined, ...options });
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
