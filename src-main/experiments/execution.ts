import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Experiment, Progress, SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { runKey, seriesKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import { isRecorded, type RecordedColumn, type Trace } from '../../src-shared/sweeps/trace.ts';
import type { TraceFilter } from '../store/runs.ts';
import type { Wanted } from '../store/shared-runs.ts';
import { computeSweep, expectedLengths, settingsOf } from '../sweeps/compute-sweep.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { untuned } from '../sweeps/pilot.ts';
import { MethodFailed, runAll } from '../sweeps/runner.ts';
import type { Driver, DriverTools, RoundOptions, QueueParts } from './driver.ts';
import { recorded, wantedBy } from './identity.ts';
import { needsPilot, pilotNotes, planOf, runsOf } from './planning.ts';
import { checkOptimum } from './optimum-check.ts';
import { ProgressMeter } from './progress-meter.ts';
import { RunWriter } from './run-writer.ts';

/** Runs copied in one transaction; small enough to keep the lab responsive. */
const TAKEN_PER_COMMIT = 250;

export interface Work {
  /** Chooses the runs. Without one, the execution does the runs that the experiment lacks. */
  driver?: Driver;
  /** Compute every run, even one that the database has. */
  fresh?: boolean;
  /** The problem, if it is open already. */
  open?: OpenProblem;
}

/** What every round of an experiment's runs works on. */
interface Subject {
  experiment: Experiment;
  open: OpenProblem;
  solution?: Float64Array;
}

/** One experiment's turn on the workers: `computeSweep`, with its steps and runs taken from the store and kept there. */
export class Execution {
  readonly id: number;
  readonly #parts: QueueParts;
  readonly #work: Work;
  readonly #controller = new AbortController();
  readonly #writer: RunWriter;
  readonly #meter = new ProgressMeter((estimate) => this.#report(estimate), this.stop.bind(this));
  #unfinished: RunResult[] = [];

  constructor(parts: QueueParts, id: number, work: Work) {
    this.id = id;
    this.#parts = parts;
    this.#work = work;
    this.#writer = new RunWriter((runs) => parts.store.runs.add(id, runs), this.stop.bind(this));
  }

  /** Makes `run` reject with `reason`, once the finished runs are stored. */
  stop(reason: unknown): void {
    this.#controller.abort(reason);
  }

  async run(): Promise<void> {
    const { store, problems, workers, emit } = this.#parts;
    const { driver, fresh } = this.#work;
    const { signal } = this.#controller;
    const stored = store.experiments.get(this.id);
    const { id, sweep, facts, shard, runsTotal } = stored;
    // The stored facts include those that only this sweep's steps need, such as Lfull.
    const open = { ...(this.#work.open ?? (await problems.reopen(stored, signal))), facts };
    const notes = pilotNotes(store, stored);
    // A pilot does not know how many rounds it will take, and so cannot tell the time that is left.
    const pilotMeter = new ProgressMeter(
      ({ fraction }) => this.#report({ fraction, secondsLeft: null, isPilot: true }),
      this.stop.bind(this),
    );
    const { failures } = await computeSweep(
      open,
      { ...sweep, reference: this.#measuresFromOptimum(stored) },
      {
        workers,
        signal,
        known: stored.tunedSteps,
        notes: fresh ? { ...notes, get: () => undefined } : notes,
        solve: () => problems.optimum(open, signal),
        onPilotProgress: (fraction) => pilotMeter.report(fraction),
        run: async ({ sweep: settled, tunedSteps }, solution) => {
          pilotMeter.pause();
          if (needsPilot(stored)) {
            store.experiments.replan(id, {
              ...planOf({ ...settled, reference: sweep.reference }, facts, tunedSteps, shard),
              ...(driver && { runsTotal }),
            });
            emit({ type: 'experiment', experiment: store.experiments.summary(id) });
          }
          const subject = { experiment: store.experiments.get(id), open, solution };
          if (!driver) await this.#finish(subject);
          // A driver needs every step, and a method file that failed in the pilot has none.
          else if (untuned(sweep, facts, tunedSteps).length === 0) await this.#drive(driver, subject);
        },
      },
    ).finally(() => pilotMeter.pause());
    if (failures.length > 0) throw new MethodFailed(failures);
    store.transaction(() => store.aside.discard(id));
    await checkOptimum(store, id, open, signal);
  }

  /** Adds to the stored traces those of the runs that the store does not have yet. */
  withLiveRuns(stored: SeriesTraces[], { columns }: TraceFilter): SeriesTraces[] {
    const bySeries = new Map(stored.map((series) => [seriesKey(series), series.runs]));
    const chosen = (trace: Trace): Trace =>
      columns
        ? Object.fromEntries(columns.flatMap((column) => (trace[column] ? [[column, trace[column]]] : [])))
        : trace;
    const add = (run: Omit<RunResult, 'x'>, status: SeriesTraces['runs'][number]['status']): void => {
      const runs = bySeries.get(seriesKey(run));
      if (!runs || runs.some(({ seed }) => seed === run.seed)) return;
      runs.push({ seed: run.seed, status, trace: chosen(run.trace) });
      runs.sort((a, b) => a.seed - b.seed);
    };
    for (const run of this.#writer.pending) add(run, run.status);
    for (const run of this.#unfinished) add(run, 'running');
    return stored;
  }

  /** The recorded columns of the runs that the store does not have yet. */
  liveRecorded(): RecordedColumn[] {
    return [...this.#writer.pending, ...this.#unfinished].flatMap(({ trace }) =>
      Object.keys(trace).filter(isRecorded),
    );
  }

  /** Runs that began when no optimum could be found lack its metrics, and the later ones must match them. */
  #measuresFromOptimum({ id, sweep, runsDone }: Experiment): boolean {
    const { runs } = this.#parts.store;
    const [first] = sweep.reference && runsDone > 0 ? runs.specs(id) : [];
    return first ? Boolean(runs.outcome(id, first)?.trace.distance) : sweep.reference;
  }

  #finish(subject: Subject): Promise<void> {
    const { runsDone } = subject.experiment;
    const all = runsOf(subject.experiment);
    return this.#round(subject, runsDone === 0 ? all : this.#missing(all), {
      span: [runsDone / all.length, 1],
    });
  }

  async #drive(driver: Driver, subject: Subject): Promise<void> {
    const { id, sweep, tunedSteps } = subject.experiment;
    const { experiments, runs: stored } = this.#parts.store;
    const run: DriverTools['run'] = async (runs, options) => {
      const missing = this.#missing(runs);
      if (missing.length > 0) experiments.setRunsTotal(id, experiments.summary(id).runsDone + missing.length);
      await this.#round(subject, missing, options);
      return runs.flatMap((run) => stored.outcome(id, run) ?? []);
    };
    const { signal } = this.#controller;
    experiments.setResult(id, await driver({ open: subject.open, sweep, tunedSteps, signal, run }));
    experiments.setRunsTotal(id, experiments.summary(id).runsDone);
  }

  #missing(runs: RunSpec[]): RunSpec[] {
    const stored = new Set(this.#parts.store.runs.specs(this.id).map(runKey));
    return runs.filter((run) => !stored.has(runKey(run)));
  }

  /** Stores these runs: from other experiments where one has them, and otherwise from the workers. */
  async #round(
    { experiment, open, solution }: Subject,
    runs: RunSpec[],
    { span: [from, to] = [0, 1], ...changes }: RoundOptions = {},
  ): Promise<void> {
    if (runs.length === 0) return;
    const { signal } = this.#controller;
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    const settings = { ...settingsOf(experiment.sweep, solution), ...Object.fromEntries(given) };
    const wanted = wantedBy(experiment, settings);
    const left = this.#work.fresh ? runs : await this.#takeStored(runs, wanted);
    const start = to - ((to - from) * left.length) / runs.length;
    this.#meter.report(start);
    try {
      await runAll(open, left, {
        ...settings,
        lengthOf: expectedLengths(experiment),
        workers: this.#parts.workers,
        signal,
        onRuns: (finished) =>
          this.#writer.add(finished.map((run) => recorded(run, wanted, settings, open.facts.n))),
        onProgress: (fraction, unfinished) => {
          this.#unfinished = unfinished;
          this.#meter.report(start + fraction * (to - start));
        },
      });
    } finally {
      await this.#writer.flush();
      this.#unfinished = [];
      this.#meter.pause();
    }
    signal.throwIfAborted();
  }

  /** Returns the runs that are left to compute. */
  async #takeStored(runs: RunSpec[], wanted: Wanted): Promise<RunSpec[]> {
    const { sharedRuns } = this.#parts.store;
    const matches = sharedRuns.find(runs, wanted);
    const taken = new Set<RunSpec>();
    for (let first = 0; first < matches.length; first += TAKEN_PER_COMMIT) {
      const piece = matches.slice(first, first + TAKEN_PER_COMMIT);
      for (const run of sharedRuns.take(this.id, piece, wanted)) taken.add(run);
      await nextTurn();
      this.#controller.signal.throwIfAborted();
    }
    return runs.filter((run) => !taken.has(run));
  }

  #report(estimate: Omit<Progress, 'id' | 'runsDone' | 'runsTotal'>): void {
    const { id, runsDone, runsTotal } = this.#parts.store.experiments.summary(this.id);
    this.#parts.emit({ type: 'progress', progress: { id, runsDone, runsTotal, ...estimate } });
  }
}
