import type { Desktop } from '../../src-shared/api/desktop.ts';

/** The page's own clipboard serves both hosts; Electron's has changed its shape between versions. */
export const clipboard: Pick<Desktop, 'copyImage' | 'copyText'> = {
  copyImage: (png) =>
    navigator.clipboard.write([
      new ClipboardItem({ 'image/png': new Blob([png as BlobPart], { type: 'image/png' }) }),
    ]),
  copyText: (text) => navigator.clipboard.writeText(text),
};
