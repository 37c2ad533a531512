import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError, messageOf } from '../../src-shared/errors.ts';
import { jobs, type JobName, type Reply } from './jobs.ts';

type Loader = () => Promise<{ job: (request: unknown, update: (value: unknown) => void) => unknown }>;

// Workers fill every core, and the window must not wait behind them. Only Linux keeps a priority for each thread.
if (process.platform === 'linux' && process.versions.electron) setPriority(Math.max(getPriority(), 10));

// The code of the first job loads while its request is still on the way.
void jobs[workerData as JobName]();

const send = (reply: Reply): void => parentPort?.postMessage(reply);

parentPort?.on('message', async ({ job, request }: { job: JobName; request: unknown }) => {
  try {
    const { job: run } = await (jobs[job] as Loader)();
    send({ type: 'result', value: await run(request, (value) => send({ type: 'update', value })) });
  } catch (error) {
    send({ type: 'error', message: messageOf(error), isInput: error instanceof InputError });
  }
});
