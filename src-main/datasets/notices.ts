import { asMessage, spell, words, type Message, type Words } from '../../src-shared/text/messages.ts';
import { grouped } from '../../src-shared/text/numbers.ts';

/** What a reader decided. The same decision on many lines makes one notice. */
export class Notices {
  readonly #notices = new Map<string, { message: Message; line?: number; more: number }>();

  add(sentence: Words | Message): void {
    const message = asMessage(sentence);
    this.#notices.set(spell(message), { message, more: 0 });
  }

  /** `clause` follows "Line 3: ". */
  atLine(line: number, clause: Words): void {
    const message = { words: clause };
    const known = this.#notices.get(spell(message));
    if (known) known.more++;
    else this.#notices.set(spell(message), { message, line, more: 0 });
  }

  list(): Message[] {
    return Array.from(this.#notices.values(), ({ message, line, more }) =>
      line
        ? { words: words`Line ${line}${more ? ` and ${grouped(more)} more` : ''}: ${message.words}` }
        : message,
    );
  }
}

/** A summary's two fields for these notices. */
export function noticeFields(noticeDetails: Message[]): { notices: string[]; noticeDetails: Message[] } {
  return { notices: noticeDetails.map((notice) => spell(notice)), noticeDetails };
}
