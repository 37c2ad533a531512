import { EventEmitter } from 'node:events';
import { app } from 'electron';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { dataFolder } from '../../locations.ts';
import { log } from './log.ts';

const settingsSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional(),
  isMaximized: z.boolean().default(false),
  recentFiles: z.array(z.string()).default([]),
  /** Where the next file dialog opens; Electron does not remember it. */
  lastFolder: z.string().optional(),
});

type Settings = z.output<typeof settingsSchema>;

const settingsFile = (): string => path.join(dataFolder(), 'desktop', 'settings.json');

/** These are conveniences, so a missing or damaged file only means the defaults. */
export function readSettings(): Settings {
  try {
    return settingsSchema.parse(JSON.parse(readFileSync(settingsFile(), 'utf8')));
  } catch {
    return settingsSchema.parse({});
  }
}

export function changeSettings(change: Partial<Settings>): void {
  const file = settingsFile();
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(`${file}.new`, JSON.stringify({ ...readSettings(), ...change }, null, 2));
    renameSync(`${file}.new`, file);
  } catch (error) {
    log('Could not save the settings', error);
  }
}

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
