import path from 'node:path';
import { app, dialog, type BaseWindow } from 'electron';
import type { PathRequest } from '../../../src-shared/api/desktop.ts';
import { changeSettings, readSettings } from './settings.ts';
import type { LabWindow } from './window.ts';

/** Electron takes a missing parent, though its types do not say so. */
export const parentOf = (window: LabWindow): BaseWindow => (window.current ?? undefined) as BaseWindow;

export async function choosePath(window: LabWindow, request: PathRequest): Promise<string | null> {
  const chosen = await ask(parentOf(window), request, readSettings().lastFolder ?? app.getPath('home'));
  if (chosen) changeSettings({ lastFolder: request.kind === 'folder' ? chosen : path.dirname(chosen) });
  return chosen || null;
}

async function ask(parent: BaseWindow, request: PathRequest, folder: string): Promise<string | undefined> {
  const { kind, title, name = '', filters } = request;
  if (kind === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(parent, {
      title,
      filters,
      defaultPath: path.join(folder, path.basename(name)),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(parent, {
    title,
    filters,
    defaultPath: folder,
    properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  });
  return filePaths[0];
}
