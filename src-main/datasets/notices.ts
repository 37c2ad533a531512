import { grouped } from '../../src-shared/text/numbers.ts';

/** What a reader decided. The same decision on many lines makes one notice. */
export class Notices {
  readonly #places = new Map<string, { line: number; more: number } | null>();

  add(sentence: string): void {
    this.#places.set(sentence, null);
  }

  /** `clause` follows "Line 3: ". */
  atLine(line: number, clause: string): void {
    const place = this.#places.get(clause);
    if (place) place.more++;
    else this.#places.set(clause, { line, more: 0 });
  }

  list(): string[] {
    return Array.from(this.#places, ([text, place]) =>
      place ? `Line ${place.line}${place.more ? ` and ${grouped(place.more)} more` : ''}: ${text}` : text,
    );
  }
}
