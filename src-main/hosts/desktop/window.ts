import path from 'node:path';
import { app, BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import type { Command } from '../../../src-shared/api/desktop.ts';
import { BUILD_FOLDER, RESOURCES_FOLDER } from '../../paths.ts';
import { CHANNEL } from './channels.ts';
import { log } from './log.ts';
import { PAGE_URL } from './security.ts';
import { changeSettings, readSettings } from './settings.ts';

const CONSOLE_ERROR = 3;

export const ICON = path.join(RESOURCES_FOLDER, 'icons', '256x256.png');

/** The app's one window. On macOS it can be closed and opened again while the app runs on. */
export class LabWindow {
  #window: BrowserWindow | null = null;
  #mayShow = false;
  #isListening = false;
  #waiting: Command[] = [];

  get current(): BrowserWindow | null {
    return this.#window;
  }

  /** Shows the window for the first time. Until now, its page would have had nothing to talk to. */
  open(): void {
    this.#mayShow = true;
    this.show();
  }

  show(): void {
    if (!this.#mayShow) return;
    if (!this.#window) return this.#create();
    if (this.#window.isMinimized()) this.#window.restore();
    this.#window.show();
  }

  /** Holds the command back until the page listens. */
  command(command: Command): void {
    if (this.#isListening) this.#window?.webContents.send(CHANNEL.command, command);
    else this.#waiting.push(command);
    this.show();
  }

  pageListens(): void {
    this.#isListening = true;
    for (const command of this.#waiting.splice(0)) this.command(command);
  }

  #create(): void {
    const window = (this.#window = createWindow());
    window.webContents.on('did-navigate', () => (this.#isListening = false));
    window.on('closed', () => {
      this.#window = null;
      this.#isListening = false;
    });
    window.loadURL(PAGE_URL).catch((error) => log('The page did not load', error));
  }
}

function createWindow(): BrowserWindow {
  const { bounds, isMaximized } = readSettings();
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    ...(bounds && isOnScreen(bounds)
      ? bounds
      : { width: Math.min(1360, width), height: Math.min(880, height) }),
    minWidth: 760,
    minHeight: 520,
    title: app.name,
    icon: ICON,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#121519' : '#f6f7f9',
    webPreferences: {
      preload: path.join(BUILD_FOLDER, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (isMaximized) window.maximize();
  window.on('close', () =>
    changeSettings({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() }),
  );
  // Before Electron 35 the details follow the event. A listener that declares them draws a warning from later ones.
  window.webContents.on('console-message', (event, ...older) => {
    if (event.level === 'error' || older[0] === CONSOLE_ERROR)
      log('The page reports:', event.message ?? older[1]);
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    log(`The page ended: ${reason}`);
    // Sweeps run in this process, so a fresh page loses nothing.
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') window.reload();
  });
  return window;
}

/** False when the monitor that the window was on has been unplugged. */
function isOnScreen(bounds: Rectangle): boolean {
  const area = screen.getDisplayMatching(bounds).workArea;
  const middle = bounds.x + bounds.width / 2;
  return (
    middle > area.x && middle < area.x + area.width && bounds.y >= area.y && bounds.y < area.y + area.height
  );
}
