import * as z from 'zod';
import { baseName } from './names.ts';

export const LONGEST_SOURCE = 2 ** 20;

/** The keys that every file of a user's code has: a method, operators, a loss or a penalty. */
export const codeShape = {
  file: z.string().min(1),
  /** What the file's default export is given. */
  settings: z.record(z.string(), z.json()).default({}),
  /** The file's text. It is read once, and is what runs from then on. */
  source: z.string().max(LONGEST_SOURCE).optional(),
};

/** A user's JavaScript. */
export type Code = z.output<z.ZodObject<typeof codeShape>>;

/** "heavy-ball.js". */
export const fileNameOf = ({ file }: Pick<Code, 'file'>): string => baseName(file);

/** "heavy-ball". */
export const codeName = (code: Pick<Code, 'file'>): string => fileNameOf(code).replace(/(?<=.)\.[^.]*$/, '');

/** Sixteen hex digits that tell the versions of a file apart. They are no proof against forgery. */
export function versionOf({ source = '' }: Pick<Code, 'source'>): string {
  const words = [0x9e3779b1, 0x85ebca77].map((multiplier) => {
    let word = source.length;
    for (let at = 0; at < source.length + 2; at++) {
      word = Math.imul(word ^ source.charCodeAt(at), multiplier);
      word ^= word >>> 15;
    }
    return word >>> 0;
  });
  return words.map((word) => word.toString(16).padStart(8, '0')).join('');
}

/** Each setting with its value as JSON, in an order that does not depend on how they were written. */
export function settingsOf({ settings }: Pick<Code, 'settings'>): [string, string][] {
  return Object.keys(settings)
    .sort()
    .map((key) => [key, JSON.stringify(settings[key])]);
}
