import { InputError } from '../../src-shared/text/errors.ts';
import { memoryAtHand } from '../datasets/limits.ts';
import { addressLimit, mostWasmPages } from '../system-limits.ts';
import { formatBytes } from '../../src-shared/text/numbers.ts';
import type { Message } from '../../src-shared/text/messages.ts';

const PAGE = 2 ** 16;
const CACHE_LINE = 64;

/** All that WebAssembly can address. */
const MEMORY_LIMIT = 2 ** 32 - PAGE;

const ADDRESSABLE = (mostWasmPages() - 1) * PAGE;

export function createMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: ADDRESSABLE / PAGE + 1, shared: true });
  } catch (cause) {
    if (addressLimit() === Infinity) throw cause;
    throw new Error(
      `ulimit -v allows ${formatBytes(addressLimit())} of addresses, which leaves none for the data. ` +
        'Raise it, or start Node with --disable-wasm-trap-handler, as svag does.',
      { cause },
    );
  }
}

/** The most bytes that `memory` could hold here and now. */
export function capacityOf(memory: WebAssembly.Memory): number {
  return Math.min(ADDRESSABLE, memory.buffer.byteLength + memoryAtHand());
}

/** Refuses in the name of `what`, unless `memory` could hold `bytes`. */
export function requireRoom(
  memory: WebAssembly.Memory,
  bytes: number,
  what: string,
  cure: Pick<Message, 'advice' | 'remedies'>,
): void {
  const capacity = capacityOf(memory);
  if (bytes > capacity) {
    const [needed, most] = [bytes, capacity].map(formatBytes);
    const limit =
      { [ADDRESSABLE]: `ulimit -v leaves it ${most}`, [MEMORY_LIMIT]: `the limit is ${most}` }[capacity] ??
      `only ${most} is free`;
    throw new InputError({
      code: 'too-large',
      args: { bytes, capacity },
      words: `${what} needs ${needed} of memory, and ${limit}.`,
      ...cure,
    });
  }
}

/** Grows `memory` to at least `bytes`, or refuses in the name of `what`. */
export function reserve(
  memory: WebAssembly.Memory,
  bytes: number,
  what: string,
  cure: Pick<Message, 'advice' | 'remedies'>,
): void {
  requireRoom(memory, bytes, what, cure);
  // Growing by nothing brings this thread's view up to date with what other threads have grown.
  const pages = memory.grow(0);
  memory.grow(Math.max(0, Math.ceil(bytes / PAGE) - pages));
}

/** Lays buffers out from `start`, each on a cache line of its own. An empty one gets address 0. */
export function place<Name extends string>(
  start: number,
  sizes: Record<Name, number>,
): { addresses: Record<Name, number>; end: number } {
  const addresses = { ...sizes };
  let end = start;
  for (const name in sizes) {
    addresses[name] = sizes[name] ? end : 0;
    end += Math.ceil(sizes[name] / CACHE_LINE) * CACHE_LINE;
  }
  return { addresses, end };
}
