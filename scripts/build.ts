// `npm run build` writes out/. With --types it adds the library's type declarations, which a package needs.
import { buildWasm } from './build-wasm.ts';
import { buildHelp } from './build-help.ts';
import { buildMain } from './build-main.ts';
import { buildNotices } from './build-notices.ts';
import { buildRenderer } from './build-renderer.ts';

const [main, renderer] = await Promise.all([buildMain(), buildRenderer(), buildWasm()]);
buildHelp();
buildNotices([...main, ...renderer]);
if (process.argv.includes('--types')) (await import('./build-types.ts')).buildTypes();
