import type { Store } from '../store/store.ts';

const INTERVAL_MS = 400;

/**
 * Calls `onChange` when another process has committed something, or has died at work, which leaves no mark in
 * the database. Returns the function that stops watching.
 */
export function watchOthers(store: Store, isOurs: (id: number) => boolean, onChange: () => void): () => void {
  const look = (): string => `${store.dataVersion()} ${store.claims.live().filter((id) => !isOurs(id))}`;
  let seen = look();
  const timer = setInterval(() => {
    try {
      const before = seen;
      seen = look();
      if (seen !== before) onChange();
    } catch {
      // A timer has nobody to tell. The next request meets the same fault, and reports it.
    }
  }, INTERVAL_MS).unref();
  return () => clearInterval(timer);
}
