import { createApp } from 'vue';
import type { Api } from '../../src-shared/api/contract.ts';
import type { Desktop, PathRequest } from '../../src-shared/api/desktop.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { clipboard } from './clipboard.ts';
import { httpApi } from './http-api.ts';
import PathDialog from './PathDialog.vue';

export function browserHost(): Desktop {
  const api = httpApi();
  return {
    ...api,
    choosePath: (request) => chooseOnServer(api, request),
    pathOf(file) {
      throw new InputError(
        `${file.name}: a browser cannot open a dropped file. Use the file dialog, which shows the files on the machine that runs \`svag serve\`. If that is another machine, copy the file there first.`,
      );
    },
    async save({ name, bytes }) {
      const href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'application/octet-stream' }));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      return name;
    },
    ...clipboard,
    onCommand(listener) {
      for (const path of takeFilesToOpen()) listener({ type: 'open', path });
      return () => {};
    },
  };
}

/** `svag FILE` names its files in the address. They leave it here, so that a reload does not open them again. */
function takeFilesToOpen(): string[] {
  const paths = new URLSearchParams(location.search).getAll('open');
  if (paths.length) history.replaceState(history.state, '', location.pathname + location.hash);
  return paths;
}

function chooseOnServer(api: Api, request: PathRequest): Promise<string | null> {
  const opener = document.activeElement as HTMLElement | null;
  return new Promise((resolve) => {
    const dialog = createApp(PathDialog, {
      api,
      request,
      onDone(path: string | null) {
        dialog.unmount();
        opener?.focus();
        resolve(path);
      },
    });
    dialog.mount(document.createElement('div'));
  });
}
