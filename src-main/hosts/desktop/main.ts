import path from 'node:path';
import { app, dialog } from 'electron';
import { messageOf } from '../../../src-shared/text/errors.ts';
import { APP_VERSION } from '../../paths.ts';
import { dataFolder } from '../../locations.ts';
import { showActivity } from './activity.ts';
import { filesIn } from './arguments.ts';
import { openGate } from './gate.ts';
import { openLabThread } from '../../api/lab-thread.ts';
import { log, logFile, logUncaughtErrors } from './log.ts';
import { installMenu } from './menu.ts';
import { guardQuit } from './quit.ts';
import { registerScheme, secureSession } from './security.ts';
import { LabWindow } from './window.ts';

async function start(window: LabWindow): Promise<void> {
  log(`SVAG Lab ${APP_VERSION} starts on Electron ${process.versions.electron}, in ${dataFolder()}`);
  const [lab] = await Promise.all([
    openLabThread((error) => void fail('stopped because of an error', error)),
    app.whenReady(),
  ]);
  secureSession();
  openGate(lab, window);
  installMenu(window);
  showActivity(lab, window);
  window.open();
  guardQuit(lab, window);
  app.on('activate', () => window.show());
}

async function fail(what: string, error: unknown): Promise<void> {
  log(`SVAG Lab ${what}:`, error);
  await app.whenReady();
  dialog.showErrorBox(`SVAG Lab ${what}`, `${messageOf(error)}\n\nThe log is in ${logFile()}`);
  app.exit(1);
}

// The instance lock lives in this folder, so each SVAG_HOME has an instance of its own.
app.setPath('userData', path.join(dataFolder(), 'desktop'));
app.setAppUserModelId('org.svag-lab.app');

const files = filesIn(process.argv, Boolean(process.defaultApp));
if (app.requestSingleInstanceLock(files)) {
  const window = new LabWindow();
  const open = (paths: string[]): void =>
    paths.forEach((file) => window.command({ type: 'open', path: file }));
  open(files);
  app.on('second-instance', (_event, _argv, _folder, paths) => {
    window.show();
    open(paths as string[]);
  });
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open([file]);
  });
  logUncaughtErrors();
  registerScheme();
  // Awaiting this at the top level would hang: Electron is ready only after the module has loaded.
  start(window).catch((error) => fail('could not start', error));
} else {
  app.quit();
}
