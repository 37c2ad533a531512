import { once } from 'node:events';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../src-shared/text/errors.ts';
import { shellQuote } from '../../cluster/job-scripts.ts';
import { findElectron, hasDisplay, spawnApp } from './electron.ts';
import { forwardSignals } from './hand-over.ts';
import { printNotice } from './output.ts';

/** A failure this early is Electron's own: a missing library, a dead display, a sandbox that the system forbids. */
const START_UP_MS = 10_000;
const REQUESTED_ENDS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'];

function sandboxAdvice(electron: string): string {
  const helper = shellQuote(path.join(path.dirname(electron), 'chrome-sandbox'));
  return (
    "This system, like Ubuntu from 24.04, lets only installed programs make Chromium's sandbox. " +
    'To get the window, install the .deb, or run this once and start again:\n' +
    `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`
  );
}

/** Runs the desktop app to its end and answers null, or answers why it cannot run. */
export async function runDesktop(files: string[]): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display';
  const electron = findElectron();
  if (!electron) return "Electron's binary is not installed";
  const startTime = Date.now();
  const app = spawnApp(electron, files, 'pipe');
  let complaints = '';
  app.stderr?.on('data', (text: Buffer) => {
    if (Date.now() - startTime < START_UP_MS) complaints += text;
    process.stderr.write(text);
  });
  forwardSignals(app);
  try {
    const [status, signal] = await once(app, 'exit');
    // A process that the app has started may hold the pipe for longer.
    if (app.stderr) await Promise.race([finished(app.stderr), sleep(500, null, { ref: false })]);
    app.stderr?.destroy();
    const wasStopped = app.killed || REQUESTED_ENDS.includes(signal);
    if (status !== 0 && !wasStopped && Date.now() - startTime < START_UP_MS) {
      if (/SUID sandbox helper|No usable sandbox/.test(complaints)) {
        printNotice(sandboxAdvice(electron));
        return 'The desktop app has no sandbox';
      }
      return `The desktop app did not start (${signal ?? `status ${status}`})`;
    }
    process.exitCode = status === 0 ? 0 : 1;
    return null;
  } catch (error) {
    return `The desktop app did not start (${messageOf(error)})`;
  }
}
