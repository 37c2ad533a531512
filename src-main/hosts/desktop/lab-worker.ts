// The lab's own thread; lab-thread.ts is the other end.
import { parentPort } from 'node:worker_threads';
import { answerOf } from '../../../src-shared/api/desktop.ts';
import { openLab } from '../../api/lab.ts';
import type { LabMessage, Order } from '../../api/lab-thread.ts';
import { log } from './log.ts';

const send = (message: LabMessage): void => parentPort?.postMessage(message);

const lab = openLab();
lab.subscribe((event) => send({ type: 'event', event }));

// From here on, a stray fault is not worth the sweeps that would end with this thread.
process.on('uncaughtException', (error) => log('Uncaught', error));

parentPort?.on('message', async ({ id, order }: { id: number; order: Order }) => {
  let stack: string | undefined;
  const answer = await answerOf(async () => {
    try {
      return await (order.type === 'call' ? lab.call(order.name, order.request as never) : lab[order.type]());
    } catch (error) {
      if (error instanceof Error) stack = error.stack;
      throw error;
    }
  });
  send({ type: 'answer', id, answer, stack });
});
send({ type: 'open' });
