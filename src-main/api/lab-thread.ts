import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Api, LabEvent, RouteName } from '../../src-shared/api/contract.ts';
import { valueOf, type Answer } from '../../src-shared/api/desktop.ts';
import { BUILD_FOLDER } from '../paths.ts';
import { passAddonToThreads } from '../store/addon.ts';

export type Order = { type: 'call'; name: RouteName; request: unknown } | { type: 'isBusy' | 'close' };

interface Reply {
  type: 'answer';
  id: number;
  answer: Answer;
  /** Where a call failed, for the log. */
  stack?: string;
}

export type LabMessage = { type: 'open' } | { type: 'event'; event: LabEvent } | Reply;

export interface LabThread extends Api {
  isBusy(): Promise<boolean>;
  close(): Promise<void>;
}

/**
 * Opens the lab in a thread of its own. The window freezes whenever Electron's main thread is busy, and a commit waits
 * for the disk. `onDeath` is called if the thread fails later, as when it runs out of memory.
 */
export async function openLabThread(onDeath: (error: Error) => void): Promise<LabThread> {
  passAddonToThreads();
  const worker = new Worker(path.join(BUILD_FOLDER, 'lab.js'), { execArgv: [] });
  await once(worker, 'message');

  const listeners = new Set<(event: LabEvent) => void>();
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  worker.on('error', onDeath);
  worker.on('message', (message: LabMessage) => {
    if (message.type === 'event') listeners.forEach((listener) => listener(message.event));
    if (message.type === 'answer') waiting.get(message.id)?.(message);
  });

  async function ask<Value>(order: Order): Promise<Value> {
    const id = ++lastId;
    worker.postMessage({ id, order });
    const { answer, stack } = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    try {
      return valueOf<Value>(answer);
    } catch (error) {
      throw Object.assign(error as Error, { stack });
    }
  }

  return {
    call: (name, request) => ask({ type: 'call', name, request }),
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    isBusy: () => ask({ type: 'isBusy' }),
    close: () => ask({ type: 'close' }),
  };
}
