import { instantiate, type Inputs, type Kernel } from './instance.ts';
import { place } from './memory.ts';
import type { BufferName, Shape } from './shape.ts';
import { builtInLoss, type Staged, type StagedRows } from './stage.ts';

/** One batch's buffers in the shared memory. */
export class Workspace {
  readonly staged: Staged;
  readonly shape: Shape;
  readonly addresses: Record<BufferName, number>;
  readonly end: number;

  constructor(staged: Staged, shape: Shape, address: number) {
    this.staged = staged;
    this.shape = shape;
    ({ addresses: this.addresses, end: this.end } = place(address, shape.sizes));
    // Another thread grew the memory, and this brings our view of it up to date.
    if (staged.memory.buffer.byteLength < this.end) staged.memory.grow(0);
  }

  /** A view of a buffer; empty if the batch has no need of it. */
  numbers(name: BufferName): Float64Array {
    return new Float64Array(this.staged.memory.buffer, this.addresses[name], this.shape.sizes[name] / 8);
  }

  words(name: BufferName): Uint32Array {
    return new Uint32Array(this.staged.memory.buffer, this.addresses[name], this.shape.sizes[name] / 4);
  }

  /** An instance of the kernel that works on these buffers, and on the training rows unless it is given others. */
  kernel(vectors: number, ownInputs: Inputs = {}, { matrix, targets }: StagedRows = this.staged): Kernel {
    const { memory, squaredNorms, l2, prox, L } = this.staged;
    const { storedL2 } = this.shape;
    // The visits are an argument of `iterate`, which is called for one stretch of them at a time.
    const buffers = Object.entries(this.addresses).filter(([name]) => name !== 'visits');
    return instantiate({ ...matrix.layout, vectors }, memory, builtInLoss(this.staged), {
      rows: matrix.rows,
      features: matrix.features,
      rowAddresses: matrix.rowAddresses.byteOffset,
      targets: targets.byteOffset,
      squaredNorms: squaredNorms.byteOffset,
      exactL2: l2 - storedL2,
      storedL2,
      hasProx: prox !== undefined,
      proxL1: prox?.l1 ?? 0,
      proxL2: prox?.l2 ?? 0,
      lower: prox?.lower ?? -Infinity,
      upper: prox?.upper ?? Infinity,
      mappingStep: 1 / L,
      ...Object.fromEntries(buffers),
      ...ownInputs,
    });
  }
}
