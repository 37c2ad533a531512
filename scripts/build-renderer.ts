import path from 'node:path';
import { build, type Rolldown } from 'vite';
import { ROOT } from '../src-main/paths.ts';

/** Builds the page, and answers with the source files that went in. */
export async function buildRenderer(): Promise<string[]> {
  const result = await build({ configFile: path.join(ROOT, 'vite.config.ts'), configLoader: 'native' });
  return (result as Rolldown.RolldownOutput).output.flatMap((file) =>
    file.type === 'chunk'
      ? file.moduleIds
      : file.originalFileNames.map((name) => path.resolve(ROOT, 'src-renderer', name)),
  );
}
