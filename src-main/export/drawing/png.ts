import { readFile } from 'node:fs/promises';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { PNG_DPI, withResolution } from '../../../src-shared/figures/png.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { grouped } from '../../../src-shared/text/numbers.ts';
import { RESVG_FILE } from '../../paths.ts';
import { typeface } from './font.ts';
import type { Drawing } from './shapes.ts';
import { toSvg } from './svg.ts';

const POINTS_PER_INCH = 72;
/** A pixel takes four bytes, and is copied while it is encoded. */
const MOST_PIXELS = 1e8;

let started: Promise<void> | undefined;

/** Draws the SVG export with resvg, which is WebAssembly and so gives the same pixels on every platform. */
export async function toPng(drawing: Drawing, dpi = PNG_DPI.usual): Promise<Uint8Array> {
  const [width, height] = [drawing.width, drawing.height].map((length) =>
    Math.round((length * dpi) / POINTS_PER_INCH),
  );
  if (width * height > MOST_PIXELS)
    throw new InputError(
      `At ${dpi} dpi the figure has ${grouped(width)} × ${grouped(height)} pixels, which is too many. Choose a lower resolution.`,
    );
  await (started ??= initWasm(readFile(RESVG_FILE)));
  const svg = new Resvg(toSvg(drawing), {
    fitTo: { mode: 'width', value: width },
    background: '#ffffff',
    font: { fontBuffers: [typeface(drawing.font).bytes] },
  });
  const image = svg.render();
  try {
    return withResolution(image.asPng(), dpi);
  } finally {
    image.free();
    svg.free();
  }
}
