import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { hasDisplay } from '../../../src-main/hosts/cli/electron.ts';
import { onPath } from '../../support/programs.ts';

/** Builds the app, and keeps its windows off the screen where Xvfb is installed. */
export default async function setUp() {
  // The tests' own servers are not behind the developer's proxy.
  process.env.no_proxy = '127.0.0.1,localhost';
  if (!process.env.SVAG_PACKAGED_APP)
    execFileSync(process.execPath, ['scripts/build.ts'], { stdio: 'inherit' });
  if (process.platform !== 'linux' || !onPath('Xvfb') || (process.env.PWDEBUG && hasDisplay())) return;
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.env.DISPLAY = `:${String((await once(xvfb.stdout, 'data'))[0]).trim()}`;
  delete process.env.WAYLAND_DISPLAY;
  process.env.XDG_SESSION_TYPE = 'x11';
  return () => void xvfb.kill();
}
