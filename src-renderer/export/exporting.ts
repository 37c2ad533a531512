import type { Request } from '../../src-shared/api/contract.ts';
import type { ExportedFile } from '../../src-shared/figures/exports.ts';
import { withResolution } from '../../src-shared/figures/png.ts';
import { notify, notifyWarnings } from '../composables/toasts.ts';
import { host } from '../host/index.ts';

type WithPng<Asked extends { format: string }> = Omit<Asked, 'format'> & { format: Asked['format'] | 'png' };
export type ExportChoice = Request<'comparisons.export'> | WithPng<Request<'bounds.export'>>;

const PNG_DPI = 600;
const CSS_DPI = 96;

export function svgAddress(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** The app draws its own PNG from the SVG, because a browser has the system's fonts for any script. */
async function drawPng(svg: string): Promise<Uint8Array> {
  const image = Object.assign(new Image(), { src: svgAddress(svg) });
  await image.decode();
  const [width, height] = [image.width, image.height].map((size) => Math.round((size * PNG_DPI) / CSS_DPI));
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  const png = await canvas.convertToBlob({ type: 'image/png' });
  return withResolution(new Uint8Array(await png.arrayBuffer()), PNG_DPI);
}

function bytesOf({ encoding, content }: ExportedFile): Uint8Array {
  if (encoding === 'utf8') return new TextEncoder().encode(content);
  return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
}

function fetchExport(choice: ExportChoice): Promise<ExportedFile> {
  if ('bounds' in choice)
    return host.call('bounds.export', { ...choice, format: choice.format === 'png' ? 'svg' : choice.format });
  return host.call('comparisons.export', {
    ...choice,
    format: choice.format === 'png' ? 'svg' : choice.format,
  });
}

async function saveBytes({ name, warnings }: ExportedFile, bytes: Uint8Array): Promise<boolean> {
  const path = await host.save({ name, bytes });
  if (path === null) return false;
  notify(`Saved ${path}`);
  notifyWarnings(warnings);
  return true;
}

/** False when the user cancels. */
export function saveFile(file: ExportedFile): Promise<boolean> {
  return saveBytes(file, bytesOf(file));
}

export async function saveExport(choice: ExportChoice): Promise<boolean> {
  const file = await fetchExport(choice);
  if (choice.format !== 'png') return saveFile(file);
  return saveBytes({ ...file, name: file.name.replace(/\.svg$/, '.png') }, await drawPng(file.content));
}

export async function copyExport(choice: ExportChoice): Promise<void> {
  const { content, warnings } = await fetchExport(choice);
  if (choice.format === 'png') await host.copyImage(await drawPng(content));
  else await host.copyText(content);
  notify(choice.format === 'png' ? 'Copied the figure as an image.' : 'Copied to the clipboard.');
  notifyWarnings(warnings);
}
