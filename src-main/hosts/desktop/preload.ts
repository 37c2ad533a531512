import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../../../src-shared/api/desktop.ts';
import { CHANNEL } from './channels.ts';

function listen<Message>(channel: string, listener: (message: Message) => void): () => void {
  // The IPC event stays here: it would hand ipcRenderer to the page.
  const forward = (_event: unknown, message: Message): void => listener(message);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.off(channel, forward);
}

const bridge: Bridge = {
  invoke: (name, request) => ipcRenderer.invoke(CHANNEL.invoke, name, request),
  subscribe: (listener) => listen(CHANNEL.event, listener),
  onCommand: (listener) => listen(CHANNEL.command, listener),
  pathOf: (file) => webUtils.getPathForFile(file),
};

ipcRenderer.setMaxListeners(0);
contextBridge.exposeInMainWorld('svag', bridge);
