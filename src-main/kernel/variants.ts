import path from 'node:path';
import { BUILD_FOLDER } from '../paths.ts';

/** How a dataset's rows are stored; see assembly/variant.ts. */
export interface RowLayout {
  indexBytes: 0 | 2 | 4;
  ones: boolean;
}

export interface Variant extends RowLayout {
  vectors: number;
}

export const MAX_VECTORS = 4;
export const KERNEL_FOLDER = path.join(BUILD_FOLDER, 'kernel');

const LAYOUTS: RowLayout[] = [
  { indexBytes: 0, ones: false },
  { indexBytes: 2, ones: false },
  { indexBytes: 2, ones: true },
  { indexBytes: 4, ones: false },
  { indexBytes: 4, ones: true },
];

export const VARIANTS: Variant[] = LAYOUTS.flatMap((layout) =>
  Array.from({ length: MAX_VECTORS }, (_, v) => ({ ...layout, vectors: v + 1 })),
);

export function variantFile({ vectors, indexBytes, ones }: Variant): string {
  const rows = indexBytes ? `index${8 * indexBytes}` : 'dense';
  return path.join(KERNEL_FOLDER, `${rows}${ones ? '-ones' : ''}-${2 * vectors}-lanes.wasm`);
}
