import type { Bridge, Desktop } from '../../src-shared/api/desktop.ts';
import { browserHost } from './browser.ts';
import { electronHost } from './electron.ts';

const bridge = (window as { svag?: Bridge }).svag;

/** False under `svag serve`, where there is no native menu and files are the server's. */
export const isDesktop = bridge !== undefined;

export const host: Desktop = bridge ? electronHost(bridge) : browserHost();
