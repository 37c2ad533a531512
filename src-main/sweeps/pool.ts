import { Thread } from '../threads/thread.ts';
import { batchJob } from './jobs.ts';

/** A search asks for its next round at once, or not at all. */
const KEEP_MS = 50;

const kept = new WeakMap<object, Thread[]>();

export async function closeAll(threads: Thread[]): Promise<void> {
  await Promise.all(threads.map((thread) => thread.close()));
}

/** Threads for a problem's batches: first those that its last round left. */
export function takeThreads(problem: object, count: number): Thread[] {
  const idle = kept.get(problem) ?? [];
  return Array.from({ length: count }, () => idle.pop() ?? Thread.for(batchJob));
}

/** Holds idle threads for the next round on the same problem, as starting them anew can cost more than the round. */
export function keepThreads(problem: object, threads: Thread[]): void {
  const idle = [...(kept.get(problem)?.splice(0) ?? []), ...threads];
  kept.set(problem, idle);
  setTimeout(() => void closeAll(idle.splice(0)), KEEP_MS);
}
