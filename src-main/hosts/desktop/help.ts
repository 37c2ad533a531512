import { BrowserWindow, nativeTheme, shell } from 'electron';
import { log } from './log.ts';

/** The manual, which the build makes from docs/. */
export const HELP_URL = 'svag://app/help/';

let window: BrowserWindow | undefined;

/** The manual has a window of its own, with no script and no way into the lab. Links to the web open in the browser. */
export function showHelp(url = `${HELP_URL}index.html`): void {
  if (!window || window.isDestroyed()) {
    window = new BrowserWindow({
      width: 1100,
      height: 800,
      minWidth: 760,
      minHeight: 520,
      autoHideMenuBar: true,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#121519' : '#ffffff',
      webPreferences: { sandbox: true, spellcheck: false },
    });
    window.webContents.on('will-frame-navigate', (event) => {
      if (event.url.startsWith('https://')) void shell.openExternal(event.url);
    });
  }
  window.loadURL(url).catch((error) => log('The manual did not load', error));
  window.show();
}
