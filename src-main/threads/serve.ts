import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { failureOf } from '../../src-shared/text/errors.ts';
import type { Job, Reply } from './job.ts';

/** Makes this thread the other end of a `Thread`. */
export function serve(jobs: Job[]): void {
  const named = Object.fromEntries(jobs.map((job) => [job.name, job]));
  const send = (reply: Reply): void => parentPort?.postMessage(reply);

  // Workers fill every core, and the window must not wait behind them. Only Linux keeps a priority for each thread.
  if (process.platform === 'linux' && process.versions.electron) setPriority(Math.max(getPriority(), 10));

  // The code of the first job loads while its request is still on the way.
  void named[workerData as string].load();

  parentPort?.on('message', async ({ name, request }: { name: string; request: never }) => {
    try {
      const { job } = await named[name].load();
      send({ type: 'result', value: await job(request, (value) => send({ type: 'update', value })) });
    } catch (error) {
      send({ type: 'error', failure: failureOf(error) });
    }
  });
}
