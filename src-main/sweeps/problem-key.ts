import { createHash } from 'node:crypto';

/** A short digest of all that decides a problem's objective. Databases hold these, so the recipe must not change. */
export function problemKey(parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}
