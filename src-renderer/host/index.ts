import type { RouteName } from '../../src-shared/api/contract.ts';
import type { Bridge, Desktop } from '../../src-shared/api/desktop.ts';
import { inAppWords, withAppWords } from './app-words.ts';
import { browserHost } from './browser.ts';
import { electronHost } from './electron.ts';

/** A fault in a sweep file is mended in that file, so there the keys are the right names. */
const OF_SWEEP_FILES: RouteName[] = ['sweeps.read', 'studies.read'];

const bridge = (window as { svag?: Bridge }).svag;
const plain = bridge ? electronHost(bridge) : browserHost();

/** False under `svag serve`, where there is no native menu and files are the server's. */
export const isDesktop = bridge !== undefined;

export const host: Desktop = {
  ...plain,
  async call(name, request) {
    if (OF_SWEEP_FILES.includes(name)) return plain.call(name, request);
    try {
      return withAppWords(await plain.call(name, request));
    } catch (error) {
      if (error instanceof Error) error.message = inAppWords(error.message);
      throw error;
    }
  },
  subscribe: (listener) => plain.subscribe((event) => listener(withAppWords(event))),
};
