import { toRaw } from 'vue';
import { valueOf, type Bridge, type Desktop } from '../../src-shared/api/desktop.ts';
import { browserHost } from './browser.ts';
import { clipboard } from './clipboard.ts';

/** Vue's proxies cannot cross IPC. Going through JSON also makes a request mean the same as it does over HTTP. */
const plain = (request: unknown): unknown => JSON.parse(JSON.stringify(request));

function electronHost(bridge: Bridge): Desktop {
  const invoke = async <Value>(...call: Parameters<Bridge['invoke']>): Promise<Value> =>
    valueOf(await bridge.invoke(...call));
  return {
    call: async (name, request) => invoke(name, plain(request)),
    subscribe: bridge.subscribe,
    pathOf: bridge.pathOf,
    choosePath: (request) => invoke('desktop.choosePath', plain(request)),
    save: ({ name, bytes }) => invoke('desktop.save', { name, bytes: toRaw(bytes) }),
    ...clipboard,
    onCommand(listener) {
      const stop = bridge.onCommand(listener);
      void invoke('desktop.listen', {});
      return stop;
    },
  };
}

const bridge = (window as { svag?: Bridge }).svag;

/** False under `svag serve`, where there is no native menu and files are the server's. */
export const isDesktop = bridge !== undefined;

export const host: Desktop = bridge ? electronHost(bridge) : browserHost();
