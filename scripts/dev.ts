// `npm run dev`: the page reloads hot, and the desktop app restarts when the rest changes. --browser serves instead.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import path from 'node:path';
import { createServer, type InlineConfig, type ViteDevServer } from 'vite';
import { findElectron, hasDisplay, spawnApp } from '../src-main/hosts/cli/electron.ts';
import { startServer } from '../src-main/hosts/server/server.ts';
import { openLab } from '../src-main/api/lab.ts';
import { ROOT } from '../src-main/paths.ts';
import { messageOf } from '../src-shared/text/errors.ts';
import { buildWasm } from './build-wasm.ts';
import { buildMain } from './build-main.ts';
import { ensureElectron } from './fetch-electron.ts';

const config: InlineConfig = { configFile: path.join(ROOT, 'vite.config.ts'), configLoader: 'native' };

/** Vite sits behind the server's own checks, and the lab runs from source. */
async function developInBrowser(): Promise<void> {
  const { url, http } = await startServer(openLab(), 0, (request, response) =>
    vite.middlewares(request, response),
  );
  const vite: ViteDevServer = await createServer({
    ...config,
    base: url.pathname,
    server: { middlewareMode: true, hmr: { server: http } },
  });
  await Promise.all([buildWasm(), buildMain()]);
  console.log(`SVAG Lab is at ${url.href}`);
}

async function developOnDesktop(electron: string): Promise<void> {
  const vite = await (await createServer({ ...config, server: { host: '127.0.0.1' } })).listen();
  process.env.SVAG_DEV_PAGE = vite.resolvedUrls?.local[0];
  let app: ChildProcess | undefined;

  async function restart(): Promise<void> {
    await Promise.all([buildWasm(), buildMain()]);
    if (app?.removeAllListeners('exit').kill()) await once(app, 'exit');
    app = spawnApp(electron, []).on('exit', (status) => process.exit(status ?? 1));
  }

  let turn = restart();
  let timer: NodeJS.Timeout | undefined;
  for (const folder of ['src-main', 'src-shared']) {
    watch(path.join(ROOT, folder), { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(
        () => (turn = turn.then(restart).catch((error) => console.error(messageOf(error)))),
        200,
      );
    });
  }
  process.on('exit', () => app?.kill());
}

const wantsBrowser = process.argv.includes('--browser');
if (!wantsBrowser) await ensureElectron();
const electron = !wantsBrowser && hasDisplay() && findElectron();
if (!electron && !wantsBrowser)
  console.error("Electron's binary or a display is missing, so here is the browser version.");
await (electron ? developOnDesktop(electron) : developInBrowser());
