import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  rmSync,
  statfsSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { explain, StorageError } from './faults.ts';

/*
 * SQLite's write-ahead log relies on shared memory, so two machines must never have one database open. On a network
 * file system each process leaves a card with its machine's name beside the database, and renews it while it lives.
 * A lock would not do: many clusters mount with locks that each machine keeps to itself.
 */

/** What Linux's statfs calls NFS, SMB, SMB2, CIFS, Lustre, GPFS, BeeGFS, Ceph, AFS and Panasas. */
const NETWORK_FILE_SYSTEMS = [
  0x6969, 0x517b, 0xfe534d42, 0xff534d42, 0x0bd00bd0, 0x47504653, 0x19830326, 0x00c36400, 0x5346414f,
  0xaad7aaea,
];
const RENEW_MS = 10_000;
const EXPIRY_MS = 120_000;
const CARD = /^\.([\w-]+)\.[\da-f-]{36}\.machine$/;

export function isOnNetwork(file: string): boolean {
  if (process.platform === 'win32') return /^\\\\(?![?.]\\[a-z]:)/i.test(path.resolve(file));
  if (!existsSync(file)) return file !== path.dirname(file) && isOnNetwork(path.dirname(file));
  return NETWORK_FILE_SYSTEMS.includes(statfsSync(file).type >>> 0);
}

/** By the server's clock. Opening the file makes NFS ask the server, where `stat` would answer from its cache. */
function renewedAt(card: string): number {
  try {
    const handle = openSync(card, 'r');
    const { mtimeMs } = fstatSync(handle);
    closeSync(handle);
    return mtimeMs;
  } catch {
    return -Infinity;
  }
}

function otherMachine(database: string, machine: string, now: number): string | undefined {
  const [folder, name] = [path.dirname(database), path.basename(database)];
  for (const entry of readdirSync(folder).filter((entry) => entry.startsWith(name))) {
    const [, holder] = CARD.exec(entry.slice(name.length)) ?? [];
    if (holder === undefined) continue;
    const card = path.join(folder, entry);
    if (now - renewedAt(card) > EXPIRY_MS) rmSync(card, { force: true });
    else if (holder !== machine) return holder;
  }
}

/** Keeps other machines out of the database until the function that it returns is called. */
export function reserveForThisMachine(database: string): () => void {
  if (!isOnNetwork(database)) return () => {};
  const machine = hostname().replace(/[^\w-]/g, '_');
  const card = `${database}.${machine}.${randomUUID()}.machine`;
  const renew = (): void => writeFileSync(card, `${process.pid}\n`);
  try {
    renew();
  } catch (error) {
    throw explain(error, database);
  }
  const timer = setInterval(() => {
    try {
      renew();
    } catch {
      // The next write to the database meets the same fault, and reports it.
    }
  }, RENEW_MS).unref();
  const release = (): void => {
    clearInterval(timer);
    rmSync(card, { force: true });
  };
  // Each writes its card before it looks, so of two that come at once at least one sees the other.
  const other = otherMachine(database, machine, renewedAt(card));
  if (other === undefined) return release;
  release();
  throw new StorageError([
    `${database} is on a network file system and open on ${other}, and a second machine would corrupt it. `,
    {
      text: 'Give each job a database of its own with --db, and join them with svag merge.',
      app: 'Close it there first.',
    },
    ` If the program on ${other} was killed, try again in two minutes.`,
  ]);
}
