// `npm run build` writes out/. With --types it adds the library's type declarations, which a package needs.
import { buildKernel } from './build-kernel.ts';
import { buildMain } from './build-main.ts';
import { buildRenderer } from './build-renderer.ts';

await Promise.all([buildKernel(), buildMain(), buildRenderer()]);
