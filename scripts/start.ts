// `npm start` builds, and then is `svag`: it takes the same arguments.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUILD_FOLDER } from '../src-main/paths.ts';
import { ensureElectron } from './fetch-electron.ts';

await ensureElectron();
await import('./build.ts');
// npm has moved to the project's root, but the arguments were typed where the user stood.
process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(path.join(BUILD_FOLDER, 'svag.js')).href);
