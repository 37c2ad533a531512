import path from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import { BUILD_FOLDER, ROOT } from './src-main/paths.ts';

export default defineConfig({
  root: path.join(ROOT, 'src-renderer'),
  // `svag serve` puts the page under a secret path.
  base: './',
  publicDir: false,
  plugins: [vue({ features: { optionsAPI: false } })],
  logLevel: 'warn',
  build: {
    outDir: path.join(BUILD_FOLDER, 'renderer'),
    emptyOutDir: true,
    target: 'chrome130',
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // The kernel compiles on the same thread, which this check would blame on the plug-ins.
    rolldownOptions: { checks: { pluginTimings: false } },
    chunkSizeWarningLimit: 1000,
  },
});
