import { rmSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { BUILD_FOLDER, ROOT } from '../src-main/paths.ts';

/** Declarations for the library. `npm run typecheck` does the checking, so none is repeated here. */
export function buildTypes(): void {
  const outDir = path.join(BUILD_FOLDER, 'types');
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const emit = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir,
  };
  rmSync(outDir, { recursive: true, force: true });
  const { diagnostics } = ts
    .createProgram([path.join(ROOT, 'src-main', 'library.ts')], { ...options, ...emit })
    .emit();
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
