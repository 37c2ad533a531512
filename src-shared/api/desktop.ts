import type { Api } from './contract.ts';

/** What a menu item, the command line or "open with" asks of the window. */
export type Command =
  | { type: 'navigate'; to: string }
  /** A dataset, a sweep file or a database of experiments; the extension tells which. */
  | { type: 'open'; path: string };

export interface FileFilter {
  name: string;
  extensions: string[];
}

/** `window.svag`, as the desktop app's preload exposes it. A dialog answers null when it is cancelled. */
export interface Desktop extends Api {
  choosePath(request: {
    kind: 'file' | 'folder' | 'save';
    title: string;
    name?: string;
    filters?: FileFilter[];
  }): Promise<string | null>;
  /** The path of a dropped file. */
  pathOf(file: File): string;
  /** Asks where to save, writes the bytes, and answers with the path. */
  save(request: { name: string; bytes: Uint8Array }): Promise<string | null>;
  copyImage(png: Uint8Array): Promise<void>;
  copyText(text: string): Promise<void>;
  /** Commands that came before the first listener are delivered to it. */
  onCommand(listener: (command: Command) => void): () => void;
}
