import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { KERNEL_FOLDER, VARIANTS } from '../src-main/kernel/variants.ts';
import { ROOT } from '../src-main/paths.ts';

const SOURCE = path.join(ROOT, 'src-main', 'kernel', 'assembly');
const STAMP = path.join(KERNEL_FOLDER, 'sources.sha256');
const SPECIALISER = path.join(ROOT, 'scripts', 'specialise-kernel.ts');
const MOST_THREADS = 4;

/** The generic kernel, in which the constants of assembly/variant.ts are still imports. */
async function compile(): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const flags = `--runtime stub --enable simd,threads --importMemory --noExportMemory --sharedMemory
    --initialMemory 1 --maximumMemory 65536 --memoryBase 1024 --noAssert --debug --outFile kernel.wasm`;
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', SOURCE, ...flags.split(/\s+/)], {
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
  });
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return binary;
}

/** Builds every variant of the kernel, unless they were built from these very sources. */
export async function buildKernel(): Promise<void> {
  const hash = createHash('sha256')
    .update(readFileSync(import.meta.filename))
    .update(readFileSync(SPECIALISER))
    .update(JSON.stringify(VARIANTS));
  for (const file of readdirSync(SOURCE)) hash.update(readFileSync(path.join(SOURCE, file)));
  const stamp = hash.digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp) return;

  const generic = await compile();
  rmSync(KERNEL_FOLDER, { recursive: true, force: true });
  mkdirSync(KERNEL_FOLDER, { recursive: true });
  const threads = Math.min(MOST_THREADS, availableParallelism());
  const size = Math.ceil(VARIANTS.length / threads);
  const shares = Array.from({ length: threads }, (_, at) => VARIANTS.slice(at * size, (at + 1) * size));
  await Promise.all(
    shares.map((variants) =>
      once(new Worker(SPECIALISER, { execArgv: [], workerData: { generic, variants } }), 'exit'),
    ),
  );
  writeFileSync(STAMP, stamp);
}
