import { homedir } from 'node:os';
import path from 'node:path';

const APP_FOLDER = 'SVAG Lab';

/** The user's data folder, the same for the app and the command line. SVAG_HOME overrides it. */
export function dataFolder(): string {
  const { SVAG_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (SVAG_HOME) return path.resolve(SVAG_HOME);
  switch (process.platform) {
    case 'win32':
      return path.join(APPDATA || path.join(homedir(), 'AppData', 'Roaming'), APP_FOLDER);
    case 'darwin':
      return path.join(homedir(), 'Library', 'Application Support', APP_FOLDER);
    default:
      return path.join(XDG_DATA_HOME || path.join(homedir(), '.local', 'share'), 'svag-lab');
  }
}

export function defaultDatabase(): string {
  return path.join(dataFolder(), 'lab.db');
}

/** Where large datasets are kept in binary form. Anything in it can be deleted. */
export function datasetCacheFolder(): string {
  return path.join(dataFolder(), 'dataset-cache');
}

/** The record of the code that the user has run or agreed to. It lies beside the dataset cache. */
export function trustFolder(cacheFolder = datasetCacheFolder()): string {
  return path.join(path.dirname(cacheFolder), 'trusted-code');
}
