import type { LabEvent } from '../../src-shared/api/contract.ts';

/** Those who follow the lab's events. */
export class Listeners {
  readonly #all = new Set<(event: LabEvent) => void>();

  subscribe(listener: (event: LabEvent) => void): () => void {
    this.#all.add(listener);
    return () => void this.#all.delete(listener);
  }

  /** Each hears the event, even when an earlier one throws. The first error then goes to whatever work caused the event. */
  emit(event: LabEvent): void {
    const errors: unknown[] = [];
    for (const listener of this.#all) {
      try {
        listener(event);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
