import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { planRuns } from '../../src-shared/sweeps/plan.ts';
import { runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { shardOf } from '../sweeps/batches.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { runAll } from '../sweeps/runner.ts';
import type { Driver, DriverTools, RoundOptions } from './driver.ts';
import { ProgressMeter } from './progress-meter.ts';
import type { QueueParts } from './parts.ts';
import { RunWriter } from './run-writer.ts';
import { solutionOf } from '../optimum/solution.ts';

/** The runs that an experiment consists of: those of its sweep, or of its shard. */
export function runsOf({ sweep, facts, shard }: Pick<Experiment, 'sweep' | 'facts' | 'shard'>): RunSpec[] {
  const runs = planRuns(sweep, facts);
  return shard ? shardOf(runs, shard.index, shard.count) : runs;
}

/** One experiment's turn on the workers. */
export class Execution {
  readonly id: number;
  readonly #parts: QueueParts;
  readonly #controller = new AbortController();
  readonly #writer: RunWriter;
  readonly #meter: ProgressMeter;
  #unfinished: RunResult[] = [];
  #optimum: Float64Array | undefined;

  constructor(parts: QueueParts, id: number) {
    this.id = id;
    this.#parts = parts;
    this.#writer = new RunWriter(
      (runs) => parts.store.runs.add(id, runs),
      (error) => this.stop(error),
    );
    this.#meter = new ProgressMeter((estimate) => {
      const { runsDone, runsTotal } = parts.store.experiments.summary(id);
      parts.emit({ type: 'progress', progress: { id, runsDone, runsTotal, ...estimate } });
    });
  }

  /** The runs that the store does not have yet. */
  get live(): { finished: RunResult[]; unfinished: RunResult[] } {
    return { finished: this.#writer.pending, unfinished: this.#unfinished };
  }

  /** Makes `run` reject with `reason`, once the finished runs are stored. */
  stop(reason: unknown): void {
    this.#controller.abort(reason);
  }

  /** Without a driver, it does the runs that are missing. */
  async run(driver?: Driver): Promise<void> {
    const { store, problems } = this.#parts;
    const { signal } = this.#controller;
    const experiment = store.experiments.get(this.id);
    const open = await problems.reopen(experiment, signal);
    if (experiment.sweep.reference)
      this.#optimum = (await solutionOf(open, () => problems.optimum(open, signal))).x;
    if (driver) return this.#drive(driver, experiment, open);
    const all = runsOf(experiment);
    const missing = experiment.runsDone === 0 ? all : this.#missing(all);
    await this.#round(experiment.sweep, open, missing, {
      span: [experiment.runsDone / all.length, 1],
    });
  }

  async #drive(driver: Driver, { id, sweep }: Experiment, open: OpenProblem): Promise<void> {
    const { experiments, runs: stored } = this.#parts.store;
    const run: DriverTools['run'] = async (runs, options) => {
      const missing = this.#missing(runs);
      if (missing.length > 0) experiments.setRunsTotal(id, experiments.summary(id).runsDone + missing.length);
      await this.#round(sweep, open, missing, options);
      return runs.flatMap((run) => stored.outcome(id, run) ?? []);
    };
    experiments.setResult(id, await driver({ open, sweep, signal: this.#controller.signal, run }));
  }

  #missing(runs: RunSpec[]): RunSpec[] {
    const stored = new Set(this.#parts.store.runs.specs(this.id).map(runKey));
    return runs.filter((run) => !stored.has(runKey(run)));
  }

  async #round(sweep: Sweep, open: OpenProblem, runs: RunSpec[], options: RoundOptions = {}): Promise<void> {
    const { signal } = this.#controller;
    const { epochs = sweep.epochs, tolerance = sweep.tolerance, span: [from, to] = [0, 1] } = options;
    if (runs.length === 0) return;
    this.#meter.report(from);
    try {
      await runAll(open, runs, {
        epochs,
        tolerance,
        pointsPerEpoch: sweep.pointsPerEpoch,
        weights: sweep.weights,
        optimum: this.#optimum,
        workers: this.#parts.workers,
        signal,
        onRuns: (finished) => this.#writer.add(finished),
        onProgress: (fraction, unfinished) => {
          this.#unfinished = unfinished;
          this.#meter.report(from + fraction * (to - from));
        },
      });
    } finally {
      await this.#writer.flush();
      this.#unfinished = [];
      this.#meter.pause();
    }
    signal.throwIfAborted();
  }
}
