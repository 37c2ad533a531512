import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import { solutionOf } from '../optimum/solution.ts';
import type { NewRun } from '../store/run-rows.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import type { Driver, DriverTools } from './driver.ts';
import type { QueueParts } from './parts.ts';
import { knownSteps, runPilot } from './pilot.ts';
import { planOf, runsOf, untuned } from './planning.ts';
import { Rounds } from './rounds.ts';

export interface Work {
  /** Without one, it does the runs that are missing. */
  driver?: Driver;
  /** Compute every run, even one that the database has. */
  fresh?: boolean;
}

/** One experiment's turn on the workers. */
export class Execution {
  readonly id: number;
  readonly #parts: QueueParts;
  readonly #controller = new AbortController();
  #rounds: Rounds | undefined;

  constructor(parts: QueueParts, id: number) {
    this.id = id;
    this.#parts = parts;
  }

  /** The runs that the store does not have yet. */
  get live(): { finished: NewRun[]; unfinished: RunResult[] } {
    return this.#rounds?.live ?? { finished: [], unfinished: [] };
  }

  /** Makes `run` reject with `reason`, once the finished runs are stored. */
  stop(reason: unknown): void {
    this.#controller.abort(reason);
  }

  async run({ driver, fresh = false }: Work): Promise<void> {
    const { store, problems } = this.#parts;
    const stored = store.experiments.get(this.id);
    const open = await problems.reopen(stored, this.#controller.signal);
    const optimum = await this.#optimum(stored, open);
    const rounds = new Rounds(this.#parts, this.#controller, { experiment: stored, open, optimum, fresh });
    this.#rounds = rounds;
    const failure = await this.#tuneSteps(stored, rounds, { driver, fresh });
    const experiment = store.experiments.get(this.id);
    if (driver) {
      if (failure) throw failure;
      await this.#drive(driver, experiment, open, rounds);
    } else {
      const all = runsOf(experiment);
      const missing = experiment.runsDone === 0 ? all : this.#missing(all);
      await rounds.store(missing, { span: [experiment.runsDone / all.length, 1] });
      if (failure) throw failure;
    }
    store.transaction(() => store.aside.discard(this.id));
  }

  async #optimum({ id, sweep, runsDone }: Experiment, open: OpenProblem): Promise<Float64Array | undefined> {
    const { store, problems } = this.#parts;
    if (!sweep.reference) return undefined;
    // Runs that began when no optimum could be found lack its metrics, and the later ones must match them.
    const [first] = runsDone > 0 ? store.runs.specs(id) : [];
    if (first && !store.runs.outcome(id, first)?.trace.distance) return undefined;
    return (await solutionOf(open, () => problems.optimum(open, this.#controller.signal))).x;
  }

  /** Returns the error of any method file that failed in the pilot, as the other methods can still run. */
  async #tuneSteps(
    experiment: Experiment,
    rounds: Rounds,
    { driver, fresh }: Work,
  ): Promise<Error | undefined> {
    const { store, emit } = this.#parts;
    const { id, sweep, facts, shard, runsTotal } = experiment;
    if (untuned(sweep, facts, experiment.tunedSteps).length === 0) return undefined;
    const known = fresh ? experiment.tunedSteps : knownSteps(store, experiment);
    const { tuned, failure } = await runPilot(store, { sweep, facts, tunedSteps: known }, (runs, round) =>
      rounds.try(runs, round),
    );
    store.experiments.replan(id, { ...planOf(sweep, facts, tuned, shard), ...(driver && { runsTotal }) });
    emit({ type: 'experiment', experiment: store.experiments.summary(id) });
    return failure;
  }

  async #drive(driver: Driver, experiment: Experiment, opened: OpenProblem, rounds: Rounds): Promise<void> {
    const { id, sweep, tunedSteps } = experiment;
    // The stored facts have those that only this sweep's steps need.
    const open = { ...opened, facts: experiment.facts };
    const { experiments, runs: stored } = this.#parts.store;
    const run: DriverTools['run'] = async (runs, options) => {
      const missing = this.#missing(runs);
      if (missing.length > 0) experiments.setRunsTotal(id, experiments.summary(id).runsDone + missing.length);
      await rounds.store(missing, options);
      return runs.flatMap((run) => stored.outcome(id, run) ?? []);
    };
    experiments.setResult(
      id,
      await driver({ open, sweep, tunedSteps, signal: this.#controller.signal, run }),
    );
    experiments.setRunsTotal(id, experiments.summary(id).runsDone);
  }

  #missing(runs: RunSpec[]): RunSpec[] {
    const stored = new Set(this.#parts.store.runs.specs(this.id).map(runKey));
    return runs.filter((run) => !stored.has(runKey(run)));
  }
}
