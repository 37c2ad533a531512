import path from 'node:path';
import { BUILD_FOLDER } from '../paths.ts';

/** How a dataset's rows are stored; see assembly/variant.ts. */
export interface RowLayout {
  indexBytes: 2 | 4;
  valueBytes: 0 | 2 | 8;
}

export interface Variant extends RowLayout {
  vectors: number;
}

export const MAX_VECTORS = 4;
export const KERNEL_FOLDER = path.join(BUILD_FOLDER, 'kernel');

export const VARIANTS: Variant[] = ([2, 4] as const).flatMap((indexBytes) =>
  ([0, 2, 8] as const).flatMap((valueBytes) =>
    Array.from({ length: MAX_VECTORS }, (_, v) => ({ indexBytes, valueBytes, vectors: v + 1 })),
  ),
);

export function variantFile({ vectors, indexBytes, valueBytes }: Variant): string {
  return path.join(KERNEL_FOLDER, `index${indexBytes}-value${valueBytes}-vectors${vectors}.wasm`);
}
