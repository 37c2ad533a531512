import { readFileSync } from 'node:fs';
import path from 'node:path';
import { create, type Font } from 'fontkit';
import type { FontName } from '../../../src-shared/figures/edits.ts';
import { plainText, spansOf, type RichText, type Span } from '../../../src-shared/text/rich-text.ts';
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

/** A span in one font. `ems` is its width. */
type Run = Span & { font: FontName; ems: number };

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

  /** Splits a text where its level or its font changes. The serif font lacks a few symbols, such as ℓ, and borrows them. */
  runsOf(content: RichText): Run[] {
    return spansOf(content).flatMap(({ text, script }) => {
      const line = oneLine(text);
      const borrowed = this.missingFrom(line).filter((one) => !typeface('sans').missingFrom(one).length);
      const parts = borrowed.length ? line.split(new RegExp(`([${borrowed.join('')}])`, 'u')) : [line];
      return parts.flatMap((part, index) => {
        const face = index % 2 ? typeface('sans') : this;
        return part
          ? { text: part, script, font: face.name, ems: face.#emsOf(part) * (script ? SCRIPT.size : 1) }
          : [];
      });
    });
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
