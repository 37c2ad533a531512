// A message is data. A host acts on its code and its remedies, and never on its sentences, so those can be reworded
// freely. Where a sentence names a setting, the app puts its control and the command line its flag.

/** The kinds of message that some host treats in a way of its own. */
export type MessageCode =
  /** A file could not be read. */
  | 'bad-file'
  /** The labels do not suit the loss, or the choice of positive labels. */
  | 'bad-labels'
  | 'bad-test-set'
  | 'too-large'
  /** The file that an experiment began with has moved or changed. */
  | 'data-lost'
  /** An experiment's file is unchanged, but this version makes another matrix of it. */
  | 'reading-corrected'
  /** The fault is in a method file or an operator file, so a resume would meet it again. */
  | 'user-code'
  | 'uneven-scales'
  | 'likely-identifier'
  /** A file has the name of a published set, but another size. */
  | 'unexpected-size'
  | 'label-guessed';

/** The ways to mend what a message reports. `sweeps/remedies.ts` says what each one changes. */
export type Remedy =
  | 'scale-features'
  | 'standardize-features'
  | 'least-squares'
  | 'logistic'
  | 'choose-labels'
  | 'exact-l2'
  | 'no-test-set'
  | 'change-reading'
  | 'tune-steps'
  | 'more-epochs'
  | 'more-points'
  | 'run-on'
  | 'regularize'
  | 'tighten'
  | 'enough-passes'
  | 'retune'
  | 'compare'
  | 'scale-and-compare'
  | 'scale-and-regularize'
  | 'race-again';

/** A part that each host words in its own way. `text` is for a sweep file, the library and every JSON text field. */
interface Phrase {
  text: Words;
  /** The key of the setting that it names. */
  setting?: string;
  app?: Words;
  cli?: Words;
}

export type Words = string | Phrase | Words[];

export interface Message {
  code?: MessageCode;
  /** What it is about, such as a file and a line. */
  args?: Record<string, string | number | undefined>;
  words: Words;
  /** What to do, in words. A host that shows the remedies as buttons may leave it out. */
  advice?: Words;
  remedies?: Remedy[];
}

/** A template literal whose parts may name settings: words`Turn ${setting('reference')} off.` */
export function words(texts: TemplateStringsArray, ...parts: (Words | number)[]): Words {
  return texts.flatMap((text, at) => {
    const part = parts[at] ?? [];
    return [text || [], typeof part === 'number' ? String(part) : part].flat();
  });
}

export const setting = (key: string, text = `"${key}"`): Words => ({ setting: key, text });

export const joinWords = (parts: Words[], separator: string): Words =>
  parts.flatMap((part, at) => (at ? [separator, part] : [part]));

export function namesSetting(part: Words): boolean {
  if (typeof part === 'string') return false;
  return Array.isArray(part) ? part.some(namesSetting) : Boolean(part.setting) || namesSetting(part.text);
}

/** How one host speaks. `nameOf` is undefined for a setting that it has no control or flag for. */
export interface Voice {
  host: 'app' | 'cli';
  nameOf(setting: string): string | undefined;
}

function spellWords(part: Words, voice?: Voice): string {
  if (typeof part === 'string') return part;
  if (Array.isArray(part)) return part.map((one) => spellWords(one, voice)).join('');
  const name = part.setting === undefined ? undefined : voice?.nameOf(part.setting);
  return spellWords((voice && part[voice.host]) ?? name ?? part.text, voice);
}

/** The message and its advice as text. Without a voice, it names settings as a sweep file does. */
export function spell({ words, advice }: Message, voice?: Voice): string {
  return spellWords(advice ? [words, ' ', advice] : words, voice);
}

export function asMessage(given: Words | Message): Message {
  return typeof given === 'object' && 'words' in given ? given : { words: given };
}
