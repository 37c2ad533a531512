import { app, Menu, shell, type MenuItemConstructorOptions as Item } from 'electron';
import { APP_VERSION } from '../../paths.ts';
import { dataFolder } from '../../locations.ts';
import { choosePath } from './dialogs.ts';
import { showHelp } from './help.ts';
import { logFile } from './log.ts';
import { clearRecentFiles, recentFileEvents, readSettings } from './settings.ts';
import { ICON, type LabWindow } from './window.ts';

const VIEWS = [
  ['Datasets', '/datasets'],
  ['Experiments', '/experiments'],
  ['Compare', '/compare'],
  ['Theory', '/theory'],
  ['Stability Maps', '/maps'],
  ['Paper', '/paper'],
];

const SEPARATOR: Item = { type: 'separator' };
const isMac = process.platform === 'darwin';

export function installMenu(window: LabWindow): void {
  const install = (): void =>
    Menu.setApplicationMenu(
      Menu.buildFromTemplate([
        ...(isMac ? [{ role: 'appMenu' } as const] : []),
        { label: '&File', submenu: fileItems(window) },
        { role: 'editMenu' },
        { label: '&View', submenu: viewItems(window) },
        { role: 'windowMenu' },
        { role: 'help', submenu: helpItems() },
      ]),
    );
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: APP_VERSION, iconPath: ICON });
  recentFileEvents.on('change', install);
  install();
}

function goTo(window: LabWindow, label: string, to: string, key: string): Item {
  return { label, accelerator: `CmdOrCtrl+${key}`, click: () => window.command({ type: 'navigate', to }) };
}

function fileItems(window: LabWindow): Item[] {
  const open = (path: string | null): void => {
    if (path) window.command({ type: 'open', path });
  };
  const title = 'Open a dataset, a sweep file or exported experiments';
  // A single & would mark a mnemonic.
  const recent = readSettings().recentFiles.map((file) => ({
    label: file.replaceAll('&', '&&'),
    click: () => open(file),
  }));
  return [
    goTo(window, 'New Sweep', '/sweep', 'N'),
    {
      label: 'Open…',
      accelerator: 'CmdOrCtrl+O',
      click: () => void choosePath(window, { kind: 'file', title }).then(open),
    },
    {
      label: 'Open Recent',
      enabled: recent.length > 0,
      submenu: [...recent, SEPARATOR, { label: 'Clear Recent', click: clearRecentFiles }],
    },
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' },
  ];
}

function viewItems(window: LabWindow): Item[] {
  return [
    ...VIEWS.map(([label, to], index) => goTo(window, label, to, String(index + 1))),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
    SEPARATOR,
    { role: 'reload' },
    { role: 'toggleDevTools' },
  ];
}

function helpItems(): Item[] {
  return [
    { label: 'Manual', accelerator: 'F1', click: () => showHelp() },
    SEPARATOR,
    { label: 'Show Log File', click: () => shell.showItemInFolder(logFile()) },
    { label: 'Open Data Folder', click: () => void shell.openPath(dataFolder()) },
    ...(isMac ? [] : [SEPARATOR, { role: 'about' } as const]),
  ];
}
