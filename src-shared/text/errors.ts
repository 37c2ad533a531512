import { asMessage, spell, type Message, type Words } from './messages.ts';

/** An error that the lab words itself. */
export class LabError extends Error {
  readonly #detail: Message;

  constructor(message: Words | Message = '', options?: ErrorOptions) {
    super(spell(asMessage(message)), options);
    this.#detail = asMessage(message);
  }

  /** Its message as data, for a host to word or to act on. */
  get detail(): Message {
    return this.#detail;
  }
}

/** A fault in what the user gave us. Its message says where, what, and what to do; the command line exits with 2. */
export class InputError extends LabError {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function detailOf(error: unknown): Message {
  return error instanceof LabError ? error.detail : { words: messageOf(error) };
}

/** The same refusal, after words that say where it arose. */
export function refusalIn(place: Words, { detail }: InputError): InputError {
  return new InputError({ ...detail, words: [place, detail.words] });
}

/** An error as it crosses a thread, IPC or HTTP, where it would lose its class and its fields. */
export interface Failure {
  error: string;
  errorDetail: Message;
  isInput: boolean;
}

export function failureOf(error: unknown): Failure {
  return { error: messageOf(error), errorDetail: detailOf(error), isInput: error instanceof InputError };
}

export function errorOf({ errorDetail, isInput }: Failure): LabError {
  return new (isInput ? InputError : LabError)(errorDetail);
}
