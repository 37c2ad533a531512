import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import type { Api, RouteName } from '../../../src-shared/api/contract.ts';
import { answerOf } from '../../../src-shared/api/desktop.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { CHANNEL } from './channels.ts';
import { desktopCalls } from './desktop-calls.ts';
import { log } from './log.ts';
import { rememberFile } from './settings.ts';
import { isOwnPage } from './security.ts';
import type { LabWindow } from './window.ts';

const OPENS_A_FILE = new Set(['datasets.open', 'sweeps.read', 'experiments.import']);

/** The one way from the page into this process. The lab and the desktop's calls each validate their requests. */
export function openGate(lab: Api, window: LabWindow): void {
  const ownCalls = new Map(Object.entries(desktopCalls(window)));

  function isOwnSender({ senderFrame }: IpcMainInvokeEvent): boolean {
    return senderFrame === window.current?.webContents.mainFrame && isOwnPage(senderFrame.url);
  }

  async function dispatch(name: string, request: unknown): Promise<unknown> {
    const ownCall = ownCalls.get(name);
    if (ownCall) return ownCall(request);
    const result = await lab.call(name as RouteName, request as never);
    if (OPENS_A_FILE.has(name)) rememberFile((request as { path: string }).path);
    return result;
  }

  ipcMain.handle(CHANNEL.invoke, (event, name: unknown, request: unknown) =>
    answerOf(async () => {
      try {
        if (!isOwnSender(event)) throw new Error('Only the window of SVAG Lab may call it.');
        return await dispatch(String(name), request);
      } catch (error) {
        log(`${String(name)} failed:`, error instanceof InputError ? error.message : error);
        throw error;
      }
    }),
  );
  lab.subscribe((event) => window.current?.webContents.send(CHANNEL.event, event));
}
