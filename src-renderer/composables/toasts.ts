import { shallowReactive } from 'vue';
import { errorText } from '../host/app-words.ts';
import { host } from '../host/index.ts';

export interface Toast {
  id: number;
  text: string;
  isError?: boolean;
  isWarning?: boolean;
  action?: { label: string; run(): unknown };
}

const SHOWN_MS = 5_000;
const SHOWN_WITH_ACTION_MS = 20_000;
const MOST_SHOWN = 4;

export const toasts = shallowReactive<Toast[]>([]);
let lastId = 0;

export function dismiss(id: number): void {
  const index = toasts.findIndex((toast) => toast.id === id);
  if (index >= 0) toasts.splice(index, 1);
}

function show(toast: Omit<Toast, 'id'>): number {
  toasts.push({ ...toast, id: ++lastId });
  if (toasts.length > MOST_SHOWN) toasts.shift();
  return lastId;
}

export function notify(text: string, action?: Toast['action']): void {
  setTimeout(dismiss, action ? SHOWN_WITH_ACTION_MS : SHOWN_MS, show({ text, action }));
}

/** Offers "Undo" for as long as it is possible. The user may also undo the change in another place, such as the trash. */
export function notifyWithUndo(text: string, undo: { run(): unknown; isPossible(): Promise<boolean> }): void {
  const id = show({ text, action: { label: 'Undo', run: undo.run } });
  const stop = host.subscribe(async ({ type }) => {
    if (type === 'refresh' && !(await undo.isPossible())) dismiss(id);
  });
  setTimeout(() => (stop(), dismiss(id)), SHOWN_WITH_ACTION_MS);
}

/** Warnings stay until they are dismissed. They share one toast, so that none pushes another out. */
export function notifyWarnings(warnings: string[] = []): void {
  if (warnings.length > 0) show({ text: warnings.join(' '), isWarning: true });
}

/** An error stays until it is dismissed. */
export function notifyError(error: unknown): void {
  show({ text: errorText(error), isError: true });
}
