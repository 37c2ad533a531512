import { readFileSync } from 'node:fs';
import path from 'node:path';
import { create, type Font, type Glyph } from 'fontkit';
import type { FontName } from '../../../src-shared/figures/edits.ts';
import type { Point } from '../../../src-shared/figures/marks.ts';
import { plainText, spansOf, type RichText } from '../../../src-shared/text/rich-text.ts';
import { RESOURCES_FOLDER } from '../../paths.ts';
import { oneLine, SCRIPT, type Text } from './shapes.ts';

const FACES = {
  sans: { file: 'DejaVuSansCondensed.ttf', family: 'DejaVu Sans Condensed, sans-serif' },
  serif: { file: 'DejaVuSerifCondensed.ttf', family: 'DejaVu Serif Condensed, serif' },
};

/** The width of what stands in for a character that the font lacks, in ems. */
const MISSING_WIDTH = 1;
const MOST_REMEMBERED = 5000;

/** The characters and the whole formulas of a text. A line may break between any two of them. */
function atomsOf(text: RichText): RichText[] {
  if (Array.isArray(text)) return text.flatMap(atomsOf);
  return typeof text === 'string' ? [...text.normalize()] : [text];
}

const trimmed = (atoms: RichText[]): RichText[] =>
  atoms.slice(0, atoms.findLastIndex((atom) => plainText(atom).trim()) + 1);

function splitAfter(atoms: RichText[], ending: RegExp): RichText[][] {
  const pieces: RichText[][] = [[]];
  for (const atom of atoms) {
    const last = pieces[pieces.length - 1];
    last.push(atom);
    if (ending.test(plainText(last.slice(-2)))) pieces.push([]);
  }
  return pieces.filter((piece) => piece.length);
}

/** The combining accents above a letter. */
const ACCENT = /[\u0300-\u030c]/u;

interface Piece {
  text: string;
  face: Typeface;
}

/** A stretch of text that is drawn in one go. Lengths are in ems of the whole text. */
interface Run {
  text: string;
  font: FontName;
  scale: number;
  /** Its width. */
  ems: number;
  /** To the right of where the last run ended, and above the baseline. */
  shift: Point;
}

export class Typeface {
  readonly name: FontName;
  readonly family: string;
  readonly bytes: Buffer;
  readonly font: Font;
  /** A layout measures the same few texts many times over. */
  readonly #widths = new Map<string, number>();

  constructor(name: FontName) {
    this.name = name;
    this.family = FACES[name].family;
    this.bytes = readFileSync(path.join(RESOURCES_FOLDER, 'fonts', FACES[name].file));
    this.font = create(this.bytes) as Font;
  }

  missingFrom(content: string): string[] {
    return [...content].filter((character) => !this.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  }

  width(content: RichText, size: number): number {
    return this.runsOf(content).reduce((sum, run) => sum + run.ems * size, 0);
  }

  /** Splits a text where its level or its font changes, and at each accent that is not part of a letter. */
  runsOf(content: RichText): Run[] {
    return spansOf(content).flatMap(({ text, script }) => {
      const scale = script ? SCRIPT.size : 1;
      const runs = this.#piecesOf(oneLine(text));
      return runs.map(({ text: piece, face }, index): Run => {
        const isAccent = index > 0 && ACCENT.test(piece);
        const [across, up] = isAccent ? face.#accentShift(runs[index - 1], piece) : [0, 0];
        return {
          ...{ text: piece, font: face.name, scale, ems: isAccent ? 0 : face.#emsOf(piece) * scale },
          shift: [across * scale, up * scale + (script ? SCRIPT[script] : 0)],
        };
      });
    });
  }

  /** A letter that the font lacks is built from its parts, as ẋ is, or borrowed from the sans font, as ℓ is. */
  #piecesOf(line: string): Piece[] {
    const has = (face: Typeface, content: string): boolean => !face.missingFrom(content).length;
    const built = line.replace(/[^ -~]/gu, (one) =>
      !has(this, one) && has(this, one.normalize('NFD')) ? one.normalize('NFD') : one,
    );
    const pieces: Piece[] = [];
    for (const character of built) {
      const face = !has(this, character) && has(typeface('sans'), character) ? typeface('sans') : this;
      const last = pieces.at(-1);
      if (last?.face === face && !ACCENT.test(last.text + character)) last.text += character;
      else pieces.push({ text: character, face });
    }
    return pieces;
  }

  /** In ems, from the end of `base`. The fonts place their accents for short letters only, and would strike through a λ. */
  #accentShift(base: Piece, accent: string): Point {
    const glyphOf = ({ font }: Typeface, content: string): Glyph =>
      font.glyphForCodePoint([...content].at(-1)?.codePointAt(0) ?? 0);
    const [letter, mark, short] = [glyphOf(base.face, base.text), glyphOf(this, accent), glyphOf(this, 'x')];
    const across = (mark.bbox.minX + mark.bbox.maxX + letter.advanceWidth) / -2;
    const up = Math.max(0, letter.bbox.maxY - short.bbox.maxY);
    return [across / this.font.unitsPerEm, up / this.font.unitsPerEm];
  }

  #emsOf(content: string): number {
    if (this.#widths.size > MOST_REMEMBERED) this.#widths.clear();
    const ems = this.#widths.get(content) ?? this.#measure(content);
    this.#widths.set(content, ems);
    return ems;
  }

  #measure(content: string): number {
    const { font } = this;
    const spare =
      this.missingFrom(content).length * (MISSING_WIDTH - font.getGlyph(0).advanceWidth / font.unitsPerEm);
    return font.layout(content).advanceWidth / font.unitsPerEm + spare;
  }

  /** How far along its baseline a text starts from its anchor. */
  startOf({ rich, size, anchor }: Text): number {
    return -this.width(rich, size) * { start: 0, middle: 0.5, end: 1 }[anchor];
  }

  /** Breaks text into lines no wider than `width`, at commas or spaces where it can. An empty text has no lines. */
  wrap(content: RichText, size: number, width: number): RichText[] {
    const fits = (line: RichText): boolean => this.width(trimmed(atomsOf(line)), size) <= width + 1e-6;
    if (fits(content)) return plainText(content) ? [content] : [];
    const pieces = splitAfter(atomsOf(content), /, $/)
      .flatMap((clause) => (fits(clause) ? [clause] : splitAfter(clause, /\s$/)))
      .flatMap((word) => (fits(word) ? [word] : word.map((atom) => [atom])));
    const lines: RichText[][] = [[]];
    for (const piece of pieces) {
      const last = lines[lines.length - 1];
      if (!last.length || piece[0] === ' ' || fits([last, piece])) last.push(...piece);
      else lines.push(piece);
    }
    return lines.map(trimmed);
  }
}

const loaded: Partial<Record<FontName, Typeface>> = {};

export function typeface(name: FontName = 'sans'): Typeface {
  return (loaded[name] ??= new Typeface(name));
}
