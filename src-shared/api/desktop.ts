import { errorOf, failureOf, type Failure } from '../text/errors.ts';
import type { Api, RouteName } from './contract.ts';

/** What a menu item, the command line or "open with" asks of the window. */
export type Command =
  | { type: 'navigate'; to: string }
  /** A dataset, a sweep file or a database of experiments; the extension tells which. */
  | { type: 'open'; path: string };

export interface FileFilter {
  name: string;
  extensions: string[];
}

export interface PathRequest {
  kind: 'file' | 'folder' | 'save';
  title: string;
  name?: string;
  filters?: FileFilter[];
}

/** What the page gets from its host, be that Electron or a browser. A dialog answers null when it is cancelled. */
export interface Desktop extends Api {
  /** In a browser, paths are the server's. */
  choosePath(request: PathRequest): Promise<string | null>;
  /** The path of a dropped file. A browser cannot tell it, and throws an InputError that says what to do. */
  pathOf(file: File): string;
  /** Asks where to save, writes the bytes, and answers with the path. A browser downloads, and answers with the name. */
  save(request: { name: string; bytes: Uint8Array }): Promise<string | null>;
  copyImage(png: Uint8Array): Promise<void>;
  copyText(text: string): Promise<void>;
  /** Commands that came before the first listener are delivered to it. */
  onCommand(listener: (command: Command) => void): () => void;
}

/** The outcome of a call, as it crosses IPC or HTTP. */
export type Answer<Value = unknown> = { value: Value } | Failure;

export async function answerOf<Value>(work: () => Value | Promise<Value>): Promise<Answer<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return failureOf(error);
  }
}

export function valueOf<Value>(answer: Answer): Value {
  if ('error' in answer) throw errorOf(answer);
  return answer.value as Value;
}

/** What the window may ask of the desktop itself, besides the routes of the lab. */
export type DesktopCall = `desktop.${'choosePath' | 'save' | 'listen'}`;

/** `window.svag`, as the desktop app's preload exposes it. */
export interface Bridge extends Pick<Desktop, 'subscribe' | 'pathOf' | 'onCommand'> {
  invoke(name: RouteName | DesktopCall, request: unknown): Promise<Answer>;
}
