// A thread of build-kernel.ts. It writes its share of the kernel's variants.
import { writeFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { variantFile, type Variant } from '../src-main/kernel/variants.ts';

/** Long or seldom reached, so a copy in each caller would only slow the compilers down. */
const NEVER_INLINED = ['catch-up/catchUpRow', 'catch-up/writeCaughtUp', 'leap/leapWithCare', 'leap/replay'];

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
  // The functions' names make a profile readable.
  binaryen.setDebugInfo(true);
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

const { generic, variants } = workerData as { generic: Uint8Array; variants: Variant[] };
for (const variant of variants) writeFileSync(variantFile(variant), await specialise(generic, variant));
