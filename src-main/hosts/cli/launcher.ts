#!/usr/bin/env node
// The `svag` command. It runs on Node 20 too, where merely loading better-sqlite3 is a segmentation fault.
import { canLoadSqlite, followLauncher, handOver } from './hand-over.ts';

if (canLoadSqlite()) {
  followLauncher();
  await import('./main.ts');
} else {
  handOver();
}
