import { chmodSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

/** A new folder that is removed when the current test ends. */
export function scratchFolder() {
  // The lab looks for a moved file below its folder's parent too, where a test beside this one may have a copy.
  const parent = mkdtempSync(path.join(tmpdir(), 'svag-test-'));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  const folder = path.join(parent, 'scratch');
  mkdirSync(folder, 0o700);
  // A test may let another user into its folder.
  chmodSync(parent, 0o711);
  return folder;
}
