import { SLICE } from '../solver/batch.ts';
import type { Refreshes } from '../solver/refreshes.ts';
import type { Kernel } from './instance.ts';
import type { Recipe } from './recipes.ts';
import type { Workspace } from './workspace.ts';

/** Follows a recipe: it hands the kernel stretches of steps, and takes the full gradients that fall between them. */
export class Stepper {
  steps = 0;
  evaluations = 0;
  readonly #workspace: Workspace;
  readonly #kernel: Kernel;
  readonly #recipe: Recipe;
  readonly #renews?: () => boolean;
  readonly #refreshes?: Refreshes;
  readonly #momenta?: () => number;
  /** The address of the next step's rows. */
  #visits = 0;

  constructor(workspace: Workspace, kernel: Kernel, recipe: Recipe) {
    this.#workspace = workspace;
    this.#kernel = kernel;
    this.#recipe = recipe;
    this.#renews = recipe.renewals?.();
    this.#refreshes = recipe.refreshes?.();
    this.#momenta = recipe.momenta?.();
  }

  /** Takes steps on the rows that are listed in `visits`. */
  take(steps: number): void {
    this.#visits = this.#workspace.addresses.visits;
    if (this.#renews) this.#takeWithRenewals(steps, this.#renews);
    else if (this.#refreshes) this.#takeWithRefreshes(steps, this.#refreshes);
    else this.#iterate(steps);
  }

  /** Evaluates every row at the current x. */
  refreshAll(): void {
    const { rows } = this.#workspace.staged.matrix;
    // In slices, as the engine swaps in its optimised code only between calls.
    for (let start = 0; start < rows; start += SLICE)
      this.#kernel.refresh(start, Math.min(start + SLICE, rows));
    this.evaluations += rows;
  }

  #takeWithRenewals(steps: number, renews: () => boolean): void {
    const end = this.steps + steps;
    for (let step = this.steps; step < end; step++) {
      if (!renews()) continue;
      this.#iterate(step - this.steps);
      if (this.#recipe.inputs.hasTable) this.refreshAll();
      else this.#descend();
    }
    this.#iterate(end - this.steps);
  }

  /** Draws the refreshes of as many steps at a time as their list has room for. */
  #takeWithRefreshes(steps: number, draw: Refreshes): void {
    const counts = this.#workspace.words('refreshCounts');
    const rows = this.#workspace.words('refreshRows');
    for (let left = steps; left > 0;) {
      let [count, listed] = [0, 0];
      for (; count < left && listed < SLICE; count++) listed += counts[count] = draw(rows, listed);
      this.#iterate(count);
      this.evaluations += listed;
      left -= count;
    }
  }

  /** One step along the full gradient. */
  #descend(): void {
    if (this.#momenta) this.#kernel.extrapolate(this.#momenta());
    this.#kernel.clearEstimate();
    this.refreshAll();
    this.#iterate(1, 0);
  }

  #iterate(steps: number, rows = this.#recipe.size): void {
    const { size, inputs } = this.#recipe;
    this.#kernel.iterate(this.#visits, this.steps * size, steps, rows);
    this.#visits += 4 * steps * size;
    this.steps += steps;
    this.evaluations += steps * rows * (inputs.isRecursive ? 2 : 1);
  }
}
