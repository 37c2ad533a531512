import { app, dialog } from 'electron';
import { parentOf } from './dialogs.ts';
import type { LabThread } from '../../api/lab-thread.ts';
import { log } from './log.ts';
import type { LabWindow } from './window.ts';

/** Asks before quitting in the middle of a sweep, and closes the lab before the process ends. */
export function guardQuit(lab: LabThread, window: LabWindow): void {
  let stage: 'open' | 'asking' | 'closing' | 'closed' = 'open';

  async function quit(): Promise<void> {
    if (stage === 'closing' || stage === 'closed') return;
    stage = 'closing';
    await lab.close().catch((error) => log('Could not close the lab', error));
    stage = 'closed';
    log('SVAG Lab quits');
    // Electron drops a quit that comes while it is still handling the one that was put off.
    setImmediate(() => app.quit());
  }

  async function askThenQuit(): Promise<void> {
    stage = 'asking';
    if (!(await lab.isBusy()) || (await confirmQuit(window))) await quit();
    else if (stage === 'asking') stage = 'open';
  }

  function intercept(event: Electron.Event): void {
    if (stage === 'closed') return;
    event.preventDefault();
    if (stage === 'open') void askThenQuit();
  }

  app.on('before-quit', intercept);
  // On macOS the app and its sweeps outlive the window; elsewhere closing it means quitting.
  if (process.platform === 'darwin') app.on('window-all-closed', () => {});
  else window.current?.on('close', intercept);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void quit());
}

async function confirmQuit(window: LabWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(parentOf(window), {
    type: 'question',
    message: 'An experiment is still running. Quit anyway?',
    detail: 'The finished runs are saved, and you can resume the experiment later.',
    buttons: ['Keep Running', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
