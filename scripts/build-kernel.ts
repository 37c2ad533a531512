import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { KERNEL_FOLDER, variantFile, VARIANTS, type Variant } from '../src-main/kernel/variants.ts';
import { ROOT } from '../src-main/paths.ts';

const SOURCE = path.join(ROOT, 'src-main', 'kernel', 'assembly');
const STAMP = path.join(KERNEL_FOLDER, 'sources.sha256');

/** Long or seldom reached, so a copy in each caller would only slow the compilers down. */
const NEVER_INLINED = ['catch-up/catchUpRow', 'catch-up/writeCaughtUp', 'leap/leapWithCare', 'leap/replay'];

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

/** Makes the variables of assembly/registers.ts locals of each function, in a module's text. */
function withRegisters(text: string): string {
  const functions = text.split(/^(?= \(func )/m);
  const names = [...functions[0].matchAll(/\(global (\$registers\/\w+)/g)].map(([, name]) => name);
  const locals = names.map((name) => `(local ${name} v128)`).join(' ');
  const promoted = functions.slice(1).map((body) => {
    const name = /\$\S+/.exec(body)?.[0];
    if (/global\.[gs]et \$registers\//.test(body) && !functions[0].includes(`(func ${name}))`))
      throw new Error(`${name} uses the kernel's registers, so it must be exported or inlined.`);
    return body.replace('\n', ` ${locals}\n`).replace(/global(?=\.[gs]et \$registers\/)/g, 'local');
  });
  return functions[0] + promoted.join('');
}

async function specialise(
  generic: Uint8Array,
  { vectors, indexBytes, valueBytes }: Variant,
): Promise<Uint8Array> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let module = binaryen.readBinary(generic);
  const { SIMD128, Atomics, MutableGlobals, BulkMemory, BulkMemoryOpt, SignExt } = binaryen.Features;
  const features = SIMD128 | Atomics | MutableGlobals | BulkMemory | BulkMemoryOpt | SignExt;
  module.setFeatures(features);
  const constants: Record<string, number> = {
    VECTORS: vectors,
    INDEX_BYTES: indexBytes,
    VALUE_BYTES: valueBytes,
  };
  const globals = Array.from({ length: module.getNumGlobals() }, (_, index) =>
    module.getGlobalByIndex(index),
  );
  for (const { name, base } of globals.map((global) => binaryen.getGlobalInfo(global))) {
    if (!base) continue;
    module.removeGlobal(name);
    module.addGlobal(name, binaryen.i32, false, module.i32.const(constants[base]));
  }
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // Inlining is what specialises the row loops for each caller.
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setAlwaysInlineMaxSize(10_000);
  // Nothing lives in the first kilobyte, which lets "address + 16" become the load's own offset.
  binaryen.setLowMemoryUnused(true);
  const keepCalls = (): void => {
    for (const name of NEVER_INLINED) {
      binaryen.setPassArgument('no-inline', name);
      module.runPasses(['no-inline']);
    }
  };
  keepCalls();
  module.runPasses(['simplify-globals-optimizing', 'inlining-optimizing']);
  module.optimize();
  const text = withRegisters(module.emitText());
  module.dispose();
  module = binaryen.parseText(text);
  module.setFeatures(features);
  keepCalls();
  module.optimize();
  const binary = module.emitBinary();
  module.dispose();
  return binary;
}

/** Builds every variant of the kernel, unless they were built from these very sources. */
export async function buildKernel(): Promise<void> {
  const hash = createHash('sha256')
    .update(readFileSync(import.meta.filename))
    .update(JSON.stringify(VARIANTS));
  for (const file of readdirSync(SOURCE)) hash.update(readFileSync(path.join(SOURCE, file)));
  const stamp = hash.digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp) return;

  const generic = await compile();
  rmSync(KERNEL_FOLDER, { recursive: true, force: true });
  mkdirSync(KERNEL_FOLDER, { recursive: true });
  for (const variant of VARIANTS) writeFileSync(variantFile(variant), await specialise(generic, variant));
  writeFileSync(STAMP, stamp);
}
