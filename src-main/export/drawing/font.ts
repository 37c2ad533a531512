import { readFileSync } from 'node:fs';
import path from 'node:path';
import { create, type Font } from 'fontkit';
import { RESOURCES_FOLDER } from '../../paths.ts';
import type { Text } from './shapes.ts';

export const FONT_BYTES = readFileSync(path.join(RESOURCES_FOLDER, 'fonts', 'DejaVuSansCondensed.ttf'));
export const font = create(FONT_BYTES) as Font;

/** The width of what stands in for a character that the font lacks, in ems. */
const MISSING_WIDTH = 1;

function missingFrom(content: string): number {
  return [...content].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)).length;
}

export function hasGlyphsFor(content: string): boolean {
  return missingFrom(content) === 0;
}

export function textWidth(content: string, size: number): number {
  const spare = missingFrom(content) * (MISSING_WIDTH - font.getGlyph(0).advanceWidth / font.unitsPerEm);
  return (font.layout(content).advanceWidth / font.unitsPerEm + spare) * size;
}

/** How far along its baseline a text starts from its anchor. */
export function startOf({ text, size, anchor }: Text): number {
  return -textWidth(text, size) * { start: 0, middle: 0.5, end: 1 }[anchor];
}

/** Breaks text into lines no wider than `width`, at spaces where it can. */
export function wrap(content: string, size: number, width: number): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd(), size) <= width + 1e-6;
  const lines = [''];
  for (const word of content.split(/(?<=\s)/)) {
    for (const piece of fits(word) ? [word] : word) {
      const last = lines.length - 1;
      if (!lines[last] || fits(lines[last] + piece)) lines[last] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trimEnd());
}
