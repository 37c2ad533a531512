import { existsSync } from 'node:fs';
import path from 'node:path';

/** Whether a test's need is met. CI sets SVAG_REQUIRE_ALL, which turns a skip into a failure. */
export function available(isThere, what) {
  if (!isThere && process.env.SVAG_REQUIRE_ALL) throw new Error(`This test needs ${what}, and may not skip.`);
  return Boolean(isThere);
}

const folder = process.env.SVAG_DATA_DIR ?? '';

/** Use as `describe.skipIf(!hasData)`. */
export const hasData = available(folder && existsSync(folder), 'SVAG_DATA_DIR');

export const dataFile = (name) => path.resolve(folder, name);
