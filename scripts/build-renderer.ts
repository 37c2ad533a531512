import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../src-main/paths.ts';

export async function buildRenderer(): Promise<void> {
  if (!existsSync(path.join(ROOT, 'src-renderer/main.ts'))) return;
  const { build } = await import('vite');
  await build({ configFile: path.join(ROOT, 'vite.config.ts'), configLoader: 'native' });
}
