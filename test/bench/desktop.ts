import { findElectron, hasDisplay } from '../../src-main/hosts/cli/electron.ts';
import { ElectronApp } from '../e2e/support/electron-app.ts';
import { hasOwnScreens, startScreen } from '../e2e/support/screen.ts';
import setUpDesktop from '../e2e/support/set-up.ts';

/** Runs `work` with a display for the desktop app, or says why it cannot. */
export async function withDisplay(work) {
  if (findElectron()) setUpDesktop();
  const stopDisplay = hasOwnScreens ? await startScreen() : undefined;
  try {
    if (findElectron() && hasDisplay()) await work();
    else console.log("The window is not measured: it needs Electron's binary and a display.\n");
  } finally {
    stopDisplay?.();
  }
}

/** Runs `work` in a newly started app, whose data folder is `home`. */
export async function inApp(home, work) {
  const app = new ElectronApp(home, {});
  await app.launch();
  try {
    return await work(app);
  } finally {
    await app.close();
  }
}
