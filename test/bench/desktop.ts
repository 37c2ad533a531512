import { findElectron, hasDisplay } from '../../src-main/hosts/cli/electron.ts';
import { App } from '../e2e/support/desktop.ts';
import setUpDesktop from '../e2e/support/set-up.ts';

/** Runs `work` with a display for the desktop app, or says why it cannot. */
export async function withDisplay(work) {
  const stopDisplay = findElectron() && (await setUpDesktop());
  try {
    if (findElectron() && hasDisplay()) await work();
    else console.log("The window is not measured: it needs Electron's binary and a display.\n");
  } finally {
    stopDisplay?.();
  }
}

/** Runs `work` in a newly started app, whose data folder is `home`. */
export async function inApp(home, work) {
  const app = new App(home, {});
  await app.launch();
  try {
    return await work(app);
  } finally {
    await app.close();
  }
}
