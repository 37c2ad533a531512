import type { Measurement, Point } from '../solver/batch.ts';
import { SUM, type Kernel } from './instance.ts';
import { Residuals } from './residuals.ts';
import { builtInLoss, type StagedRows } from './stage.ts';
import type { Workspace } from './workspace.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';

function forEachBlock({ matrix, tracing }: StagedRows, visit: (start: number, count: number) => void): void {
  for (let start = 0; start < matrix.rows; start += tracing.block)
    visit(start, Math.min(tracing.block, matrix.rows - start));
}

/** Takes a batch's trace points. It collects a few iterates, each lane's in a column, and evaluates them together. */
export class Probe {
  readonly #workspace: Workspace;
  readonly #stepper: Kernel;
  readonly #evaluator: Kernel;
  readonly #scorer?: Kernel;
  readonly #residuals?: Residuals;
  readonly #waiting: Omit<Measurement, 'iterate'>[] = [];

  constructor(workspace: Workspace, stepper: Kernel, optimum?: Float64Array) {
    this.#workspace = workspace;
    this.#stepper = stepper;
    const { shape, staged } = workspace;
    this.#evaluator = workspace.kernel(shape.columns / 4, staged.tracing);
    if (staged.test) this.#scorer = workspace.kernel(shape.columns / 4, staged.test.tracing, staged.test);
    if (optimum) this.#residuals = new Residuals(workspace, optimum);
  }

  /** Copies the iterates. `points` holds what each run has measured without the data. */
  take(iteration: number, points: Point[]): void {
    const { columns } = this.#workspace.shape;
    // A lane with no run lands in the next column, which the next point or the evaluation overwrites.
    this.#stepper.copyIterates(
      this.#workspace.addresses.point + 8 * points.length * this.#waiting.length,
      2 * 8 * columns,
    );
    points = points.map((point, lane) => ({ ...point, ...this.#residuals?.ofTable(lane) }));
    this.#waiting.push({ iteration, points });
  }

  get isFull(): boolean {
    return this.#waiting.length === this.#workspace.shape.pointsAtOnce;
  }

  /** Evaluates all that was taken. */
  flush(): Measurement[] {
    const { staged } = this.#workspace;
    this.#evaluator.startEvaluation();
    this.#residuals?.reset();
    forEachBlock(staged, (start, count) => {
      this.#evaluator.evaluateBlock(start, count);
      this.#residuals?.addBlock(start, count);
    });
    this.#evaluator.finishEvaluation();
    this.#scorer?.sumPatterns();
    if (staged.test) forEachBlock(staged.test, (start, count) => this.#scorer?.scoreBlock(start, count));

    return this.#waiting.splice(0).map(({ iteration, points }, at) => ({
      iteration,
      points: points.map((point, lane) => ({ ...point, ...this.#metrics(at * points.length + lane) })),
      iterate: (lane) => this.#iterate(at * points.length + lane),
    }));
  }

  #metrics(column: number): Point {
    const { shape, staged } = this.#workspace;
    const sums = this.#workspace.numbers('sums');
    const sum = (entry: number): number => sums[entry * shape.columns + column];
    const testRows = staged.test?.matrix.rows;
    return {
      gradientNorm: Math.sqrt(sum(SUM.squaredGradient)),
      objective: sum(SUM.loss) / staged.matrix.rows + sum(SUM.penalty),
      ...(staged.prox && { nonzeroWeights: sum(SUM.nonzeros) }),
      ...(testRows && { testLoss: sum(SUM.testLoss) / testRows }),
      ...(testRows && LOSS[builtInLoss(staged)].classes && { testError: sum(SUM.mistakes) / testRows }),
      ...this.#residuals?.ofIterate(column, this.#iterate(column)),
    };
  }

  #iterate(column: number): Float64Array {
    const { shape, staged } = this.#workspace;
    const point = this.#workspace.numbers('point');
    const x = new Float64Array(staged.matrix.features);
    // Adding 0 turns −0 into 0.
    for (let f = 0; f < x.length; f++) x[f] = point[2 * f * shape.columns + column] + 0;
    return x;
  }
}
