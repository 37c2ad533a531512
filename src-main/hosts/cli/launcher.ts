#!/usr/bin/env node
// The `svag` command. It runs on Node 20 too, where merely loading better-sqlite3 is a segmentation fault.
import { runBundle } from './code-cache.ts';
import { followLauncher, handOver, needsHandOver } from './hand-over.ts';

// Once all is done and written, taking the heap apart would only cost time.
process.once('beforeExit', () => process.exit());

if (needsHandOver()) {
  await handOver();
} else {
  followLauncher();
  await runBundle();
}
