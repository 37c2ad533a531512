import { once } from 'node:events';
import { messageOf } from '../../../src-shared/text/errors.ts';
import { findElectron, hasDisplay, spawnApp } from './electron.ts';
import { forwardSignals } from './hand-over.ts';

/** A failure this early is Electron's own: a missing library, a dead display, a sandbox that the system forbids. */
const START_UP_MS = 10_000;
const REQUESTED_ENDS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'];

/** Runs the desktop app to its end and answers null, or answers why it cannot run. */
export async function runDesktop(files: string[]): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display';
  const electron = findElectron();
  if (!electron) return "Electron's binary is not installed";
  const startTime = Date.now();
  const app = spawnApp(electron, files);
  forwardSignals(app);
  try {
    const [status, signal] = await once(app, 'exit');
    const wasStopped = app.killed || REQUESTED_ENDS.includes(signal);
    if (status !== 0 && !wasStopped && Date.now() - startTime < START_UP_MS) {
      return `The desktop app did not start (${signal ?? `status ${status}`})`;
    }
    process.exitCode = status === 0 ? 0 : 1;
    return null;
  } catch (error) {
    return `The desktop app did not start (${messageOf(error)})`;
  }
}
