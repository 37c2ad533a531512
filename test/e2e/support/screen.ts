import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { hasDisplay } from '../../../src-main/hosts/cli/electron.ts';
import { onPath } from '../../support/programs.ts';

/** Where Xvfb is installed, each worker has a screen of its own, and so its own focus and clipboard. */
export const hasOwnScreens =
  process.platform === 'linux' && Boolean(onPath('Xvfb')) && !(process.env.PWDEBUG && hasDisplay());

/** Answers with the function that ends it. */
export async function startScreen() {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.env.DISPLAY = `:${String((await once(xvfb.stdout, 'data'))[0]).trim()}`;
  delete process.env.WAYLAND_DISPLAY;
  process.env.XDG_SESSION_TYPE = 'x11';
  return () => void xvfb.kill();
}
