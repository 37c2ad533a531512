import type { Method } from '../../src-shared/methods/methods.ts';
import { InputError } from '../../src-shared/text/errors.ts';

/** Method files failed. Every other method's runs were finished first. */
export class MethodFailed extends InputError {
  readonly methods: Method[];

  constructor(failures: { methods: Method[]; message: string }[]) {
    super({ code: 'user-code', words: [...new Set(failures.map(({ message }) => message))].join('\n') });
    this.methods = failures.flatMap(({ methods }) => methods);
  }
}
