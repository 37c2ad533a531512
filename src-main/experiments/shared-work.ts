interface Task<Value> {
  promise: Promise<Value>;
  controller: AbortController;
  waiting: number;
}

/** Callers that ask for the same thing at the same time share one computation, which ends when the last gives up. */
export class SharedWork<Value> {
  readonly #tasks = new Map<string, Task<Value>>();

  async join(
    key: string,
    work: (signal: AbortSignal) => Promise<Value>,
    signal?: AbortSignal,
  ): Promise<Value> {
    signal?.throwIfAborted();
    const task = this.#tasks.get(key) ?? this.#begin(key, work);
    let giveUp = (): void => {};
    task.waiting++;
    try {
      return await new Promise<Value>((resolve, reject) => {
        giveUp = () => reject(signal?.reason);
        signal?.addEventListener('abort', giveUp);
        task.promise.then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', giveUp);
      if (--task.waiting === 0) {
        this.#tasks.delete(key);
        task.controller.abort();
      }
    }
  }

  #begin(key: string, work: (signal: AbortSignal) => Promise<Value>): Task<Value> {
    const controller = new AbortController();
    const task = { promise: work(controller.signal), controller, waiting: 0 };
    this.#tasks.set(key, task);
    return task;
  }
}
