import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '../../src-shared/text/errors.ts';
import { inThread } from '../threads/thread.ts';
import { causeOf, fetchByProxy } from './proxy.ts';
import { mismatchOf, type ReadingOptions } from './scan.ts';
import { addressOf, type PaperSet } from './sets.ts';
import { inspectJob } from '../datasets/jobs.ts';

export interface DownloadOptions extends ReadingOptions {
  /** The fraction is null when the server does not give the size. */
  onProgress?(fraction: number | null): void;
}

/** More than any spelling of one entry takes, so that a server that never stops cannot fill the disk. */
const BYTES_PER_ENTRY = 40;
const REPORT_EVERY_MS = 100;

async function fetchTo(file: string, set: PaperSet, { signal, onProgress }: DownloadOptions): Promise<void> {
  const response = await fetchByProxy(addressOf(set), { signal, headers: { 'accept-encoding': 'identity' } });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status} ${response.statusText}`);
  }
  const total = Number(response.headers.get('content-length'));
  const output = await open(file, 'w');
  let [received, reportedAt] = [0, -Infinity];
  try {
    for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
      received += chunk.length;
      if (received > BYTES_PER_ENTRY * set.rows * set.features)
        throw new Error('it is far larger than the set');
      await output.appendFile(chunk);
      if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
      reportedAt = performance.now();
      // Short of 1, which would say that the transfer is over while the check is still to come.
      onProgress?.(total ? Math.min(0.99, received / total) : null);
    }
  } finally {
    await output.close();
  }
}

async function check(file: string, set: PaperSet, { cacheFolder, signal }: DownloadOptions): Promise<void> {
  const { summary } = await inThread(inspectJob, { path: file, read: {}, cacheFolder }, { signal });
  const mismatch = mismatchOf(set, summary);
  if (mismatch) throw new Error(`the file ${mismatch}`);
}

/** The published name, unless a file has it already: that one is the user's. */
function freePath(folder: string, set: PaperSet): string {
  const extension = path.basename(set.path).slice(set.name.length);
  for (let copy = 1; ; copy++) {
    const file = path.join(folder, `${set.name}${copy > 1 ? `-${copy}` : ''}${extension}`);
    if (!existsSync(file)) return file;
  }
}

async function stagingFolder(folder: string): Promise<string> {
  try {
    await mkdir(folder, { recursive: true });
    return await mkdtemp(path.join(folder, '.download-'));
  } catch (error) {
    throw new InputError(`Nothing can be saved in ${folder} (${messageOf(error)}). Choose another folder.`);
  }
}

/** Answers with the new file's path. It gets its name only once its rows and features have been checked. */
export async function download(set: PaperSet, folder: string, options: DownloadOptions): Promise<string> {
  const staging = await stagingFolder(folder);
  const staged = path.join(staging, path.basename(set.path));
  try {
    await fetchTo(staged, set, options);
    await check(staged, set, options);
    const file = freePath(folder, set);
    await rename(staged, file);
    return file;
  } catch (error) {
    options.signal?.throwIfAborted();
    const cause = causeOf(error)
      .replace(staging + path.sep, '')
      .replace(/\.$/, '');
    throw new Error(
      `Downloading ${addressOf(set)} failed: ${cause}. Nothing was kept. Try again, or put the file in ${folder} yourself.`,
      { cause: error },
    );
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
