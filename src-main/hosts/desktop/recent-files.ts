import { EventEmitter } from 'node:events';
import path from 'node:path';
import { app } from 'electron';
import { changeSettings, readSettings } from './settings.ts';

const MOST_FILES = 10;

export const recentFileEvents = new EventEmitter<{ change: [] }>();

function setRecentFiles(recentFiles: string[]): void {
  changeSettings({ recentFiles });
  recentFileEvents.emit('change');
}

export function rememberFile(given: string): void {
  const file = path.resolve(given);
  const others = readSettings().recentFiles.filter((other) => other !== file);
  app.addRecentDocument(file);
  setRecentFiles([file, ...others].slice(0, MOST_FILES));
}

export function clearRecentFiles(): void {
  app.clearRecentDocuments();
  setRecentFiles([]);
}
