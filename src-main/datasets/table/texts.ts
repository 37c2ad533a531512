import type { Words } from '../../../src-shared/text/messages.ts';
import { canonical, isGap, isMissing, truthOf } from './cells.ts';

/** A column keeps this many different texts. More can only be names or remarks. */
export const MOST_TEXTS = 100_000;

/** The cells' matrix holds text k of a column as (k + 1)·2⁶⁰⁰, which is far above any number that is read. */
export const FIRST_CODE = 2 ** 600;

export interface Text {
  text: string;
  kind: 'missing' | 'gap' | 'truth' | 'word';
  code: number;
  count: number;
  /** Where it is first. */
  line: number;
  /** Why it was not taken for the number that it looks like. */
  fault?: Words;
}

export function indexOfCode(code: number): number {
  return code / FIRST_CODE - 1;
}

/** The cells of one column that are not numbers, counted. */
export class Texts {
  readonly all: Text[] = [];
  /** Texts past the limit were counted as one. */
  isFull = false;
  readonly #bySpelling = new Map<string, Text>();
  readonly #isDeclared: boolean;

  constructor(isDeclared = false) {
    this.#isDeclared = isDeclared;
  }

  find(cell: string): Text | undefined {
    return this.#bySpelling.get(cell);
  }

  add(cell: string, line: number, fault?: Words): Text {
    this.isFull ||= this.#bySpelling.size >= 2 * MOST_TEXTS || this.all.length >= MOST_TEXTS;
    const text = this.isFull && !isMissing(cell) ? '…' : canonical(cell);
    let entry = this.#bySpelling.get(text);
    if (!entry) {
      const code = (this.all.length + 1) * FIRST_CODE;
      entry = { text, kind: this.#kindOf(text), code, count: 0, line, fault };
      this.all.push(entry);
      this.#bySpelling.set(text, entry);
    }
    if (!this.isFull) this.#bySpelling.set(cell, entry);
    return entry;
  }

  of(...kinds: Text['kind'][]): Text[] {
    return this.all.filter(({ kind }) => kinds.includes(kind));
  }

  #kindOf(text: string): Text['kind'] {
    if (this.#isDeclared ? text === '' : isMissing(text)) return 'missing';
    if (isGap(text)) return 'gap';
    return truthOf(text) === undefined ? 'word' : 'truth';
  }
}

export function cellsWith(texts: Text[]): number {
  return texts.reduce((sum, { count }) => sum + count, 0);
}
